import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { simpleParser } from 'mailparser';
import { startApp } from '../../support/app.js';
import { ERRORS } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';

const ADDRESS = '129.132.7.7';

test('what happened under any email or username of a user is in their history, and goes with their erasure', async () => {
  const { stranger, admin, sql, app } = await startApp({ TRUSTED_PROXIES: '127.0.0.1' });
  const visitor = stranger.with({ headers: { 'x-forwarded-for': ADDRESS } });
  const [first, second] = [
    'ida.first@bücher.example',
    `${'ida.second'.repeat(6)}@a-domain-that-folds-the-header.example.com`,
  ];
  const me = await visitor.signUp({ email: first, username: 'ida.first' });
  const bystander = await stranger.signUp();
  const askReset = (email: string) =>
    visitor.must(`mutation { requestPasswordReset(email: "${email}") { ${ERRORS} } }`);

  await askReset(first);
  await admin.updateUser(me.id, { email: second, username: 'ida.second' });
  await askReset(first);
  for (const identifier of [first.toUpperCase(), 'ida.first']) await visitor.tryLogin(identifier);
  const { auditEvents } = JSON.parse(await me.ask('{ personalData }'));
  expect(auditEvents.map(({ action }) => action).sort()).toEqual([
    'EMAIL_CHANGED',
    'LOGIN_FAILED',
    'LOGIN_FAILED',
    'PASSWORD_RESET_REQUESTED',
    'PASSWORD_RESET_REQUESTED',
    'SIGNED_UP',
  ]);

  expect(auditEvents.filter(({ details }) => details.identifier === 'former').map(({ address }) => address)).toEqual([
    null,
    null,
    null,
  ]);

  await eventually(async () => expect(await sql`select from outgoing_mails`).toHaveLength(0));
  await admin.deleteUser(me.id);
  await visitor.tryLogin(second);
  await askReset(second);
  await admin.must(`mutation { eraseUser(id: "${me.id}") { ${ERRORS} } }`);

  expect(await everythingStored(sql)).not.toMatch(new RegExp(`${ADDRESS}|ida\\.`));
  const folder = join(app.settings.DATA_DIR, 'mail');
  const mails = await Promise.all(readdirSync(folder).map((name) => simpleParser(readFileSync(join(folder, name)))));
  expect(mails.map(({ to }) => to.text)).toEqual([bystander.user.email]);
});
