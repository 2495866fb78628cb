import { expect, test } from '@jest/globals';
import { URI } from 'otpauth';
import { STRANGER } from '../../../src/kernel/actor.js';
import { sharedApp } from '../../support/app.js';
import { Client, ERRORS, PASSWORD } from '../../support/client.js';

const t = sharedApp();
const actor = { identity: STRANGER, address: '127.0.0.1', userAgent: null, requestId: 'test', language: null };

/** A method that believes anything, so that only the completion step stands between it and a session. */
const logInAs = ({ id, user }, { code = undefined, isMultiFactor = false } = {}) =>
  t.app.login.logIn(actor, { method: 'EMAIL_CODE', identifier: user.email, code }, async () => ({
    userId: id,
    method: 'EMAIL_CODE',
    isMultiFactor,
  }));

const refusal = (code: string) => ({ problems: [expect.objectContaining({ code })] });
const sessionsOf = async ({ id }) => (await t.sql`select from sessions where user_id = ${id}`).length;

test('any method ends in a session and an audit event', async () => {
  const me = await t.stranger.signUp();
  const { tokens } = await logInAs(me);
  expect(await new Client(t.url, tokens.accessToken).ask('{ me { id } }')).toEqual({ id: me.id });
  expect(await t.sql`select from audit_events where action = 'LOGIN_SUCCEEDED' and actor_id = ${me.id}`).toHaveLength(
    1,
  );
});

test.each([
  ['inactive', (id) => t.admin.updateUser(id, { status: 'INACTIVE' })],
  ['deleted', (id) => t.admin.must(`mutation { deleteUser(id: "${id}") { ${ERRORS} } }`)],
])('no method lets in a user who is %s', async (_, lockOut) => {
  const me = await t.stranger.signUp();
  await lockOut(me.id);
  const before = await sessionsOf(me);
  await expect(logInAs(me, { isMultiFactor: true })).rejects.toMatchObject(refusal('INVALID_CREDENTIALS'));
  expect(await sessionsOf(me)).toBe(before);
});

test('a method skips the second factor only if it counts as two itself', async () => {
  const me = await t.stranger.signUp();
  const { uri } = await me.must(`mutation { setUpTotp(password: "${PASSWORD}") { uri ${ERRORS} } }`);
  const { recoveryCodes } = await me.must(
    `mutation { enableTotp(code: "${URI.parse(uri).generate()}") { recoveryCodes ${ERRORS} } }`,
  );

  await expect(logInAs(me)).rejects.toMatchObject(refusal('SECOND_FACTOR_REQUIRED'));
  await expect(logInAs(me, { code: 'wrong' })).rejects.toMatchObject(refusal('INVALID_CREDENTIALS'));
  expect(await sessionsOf(me)).toBe(1);
  await logInAs(me, { code: recoveryCodes[0] });
  await logInAs(me, { isMultiFactor: true });
  expect(await sessionsOf(me)).toBe(3);
});
