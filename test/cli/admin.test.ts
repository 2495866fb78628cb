import { expect, test } from '@jest/globals';
import { ADMINISTRATOR, GRANT } from '../support/access.js';
import { enableTotp, isSignedIn, NEW_PASSWORD } from '../support/account.js';
import { sharedApp } from '../support/app.js';
import { problems } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { optionsFor, runRollcall } from '../support/process.js';

const t = sharedApp();
const admin = (args: string[], input?: string) =>
  runRollcall(['admin', ...args], { ...optionsFor(t.DATABASE_URL), input });

test('an administrator who has lost both factors gets back in', async () => {
  const lost = await t.stranger.signUp({ username: 'lost' });
  const { email } = lost.user;
  await t.admin.must(GRANT, { input: { roleId: ADMINISTRATOR, userId: lost.id } });
  const [code] = await enableTotp(lost);

  const set = await admin(['set-password', email.toUpperCase(), '--password-stdin'], `${NEW_PASSWORD}\n`);
  expect(set).toMatchObject({ code: 0, stderr: expect.stringContaining('remove-second-factor') });
  expect(set.stdout + set.stderr).not.toContain(NEW_PASSWORD);
  await eventually(async () => expect(await isSignedIn(lost)).toBe(false));
  expect(problems(await t.stranger.tryLogin(email, NEW_PASSWORD))).toEqual(['code SECOND_FACTOR_REQUIRED']);

  const earlier = await t.stranger.login(email, NEW_PASSWORD, { code });
  const removed = await admin(['remove-second-factor', 'lost', '--json']);
  expect(JSON.parse(removed.stdout)).toEqual({ id: lost.id, email, hadSecondFactor: true });
  await eventually(async () => expect(await isSignedIn(earlier)).toBe(false));
  expect(await isSignedIn(await t.stranger.login(email, NEW_PASSWORD))).toBe(true);

  const { nodes } = await t.admin.ask(
    `{ auditEvents(subjectId: "${lost.id}", actions: [PASSWORD_CHANGED, SECOND_FACTOR_DISABLED]) { nodes { action actorId } } }`,
  );
  expect(nodes).toEqual([
    { action: 'SECOND_FACTOR_DISABLED', actorId: null },
    { action: 'PASSWORD_CHANGED', actorId: null },
  ]);
});

test('a user who is no administrator is left alone', async () => {
  const me = await t.stranger.signUp();
  expect(await admin(['set-password', me.user.email])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No active administrator'),
  });
  expect(await isSignedIn(me)).toBe(true);
});
