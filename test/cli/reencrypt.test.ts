import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { URI } from 'otpauth';
import { Webhook } from 'standardwebhooks';
import { SecretBox } from '../../src/platform/secrets.js';
import { FILL_SETTINGS, fillEveryTable } from '../compatibility/fill.js';
import { attempt, isSignedIn } from '../support/account.js';
import { startApp, TEST_SETTINGS } from '../support/app.js';
import { ERRORS, PASSWORD } from '../support/client.js';
import { everythingStored, temporaryFolder } from '../support/database.js';
import { optionsFor, runRollcall } from '../support/process.js';
import { createWebhook, startReceiver } from '../support/receiver.js';

const [OLD, NEW] = [TEST_SETTINGS.SECRET_KEY, 'the key, after the old one has leaked'];

test('SECRET_KEY is changed under a running server, and every secret goes on working', async () => {
  const before = await startApp({ WEBHOOK_ALLOW_PRIVATE: 'true' });
  const { DATABASE_URL, admin } = before;
  const me = await before.stranger.signUp();
  const { uri } = await me.must(`mutation { setUpTotp(password: "${PASSWORD}") { uri ${ERRORS} } }`);
  await attempt(me, `enableTotp(code: "${URI.parse(uri).generate()}")`);
  const receiver = await startReceiver();
  const { webhook, secret: previous } = await createWebhook(admin, { url: receiver.url });
  const { secret } = await admin.ask(`mutation { rotateWebhookSecret(id: "${webhook.id}") { secret } }`);
  const backup = join(temporaryFolder(), 'backup.gz');
  await runRollcall(['db', 'backup', backup], optionsFor(DATABASE_URL));
  await before.stop();

  const both = { SECRET_KEY: NEW, FORMER_SECRET_KEYS: `${'x'.repeat(32)}, ${OLD}` };
  const run = (keys: object, ...args: string[]) => runRollcall(['db', ...args], optionsFor(DATABASE_URL, keys));
  expect(await run({ SECRET_KEY: NEW }, 'reencrypt')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('FORMER_SECRET_KEYS'),
  });

  const during = await startApp({ DATABASE_URL, ...both });
  for (const reencrypted of [4, 0])
    expect(JSON.parse((await run(both, 'reencrypt', '--json')).stdout)).toEqual({ reencrypted });
  expect(await isSignedIn(me.with({ url: during.url }))).toBe(true);
  await during.stop();
  await expect(startApp({ DATABASE_URL })).rejects.toThrow('SECRET_KEY is not the key');

  const after = await startApp({ DATABASE_URL, SECRET_KEY: NEW, WEBHOOK_ALLOW_PRIVATE: 'true' }, 30_000);
  expect(await isSignedIn(me.with({ url: after.url }))).toBe(true);
  await after.stranger.login(me.user.email, PASSWORD, {
    code: URI.parse(uri).generate({ timestamp: after.app.clock() }),
  });
  await after.admin.createUser();
  const [{ raw, headers }] = await receiver.received(1);
  for (const each of [secret, previous])
    expect(new Webhook(each).verify(raw, headers)).toHaveProperty('type', 'user.created');

  expect(await run({ SECRET_KEY: NEW }, 'restore', backup, '-y')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('FORMER_SECRET_KEYS'),
  });
  expect((await run(both, 'restore', backup, '-y')).code).toBe(0);
});

test('no column that holds a sealed secret is left out', async () => {
  const t = await startApp(FILL_SETTINGS);
  await fillEveryTable(t);
  await runRollcall(['db', 'reencrypt'], optionsFor(t.DATABASE_URL, { SECRET_KEY: NEW, FORMER_SECRET_KEYS: OLD }));

  const values = (await everythingStored(t.sql)).match(/[\w-]{40,}/g);
  const under = (key: string) => values.filter((value) => new SecretBox(key).isUnderPresentKey(value));
  expect([under(OLD).length, under(NEW).length]).toEqual([0, 8]);
});
