import { expect, test } from '@jest/globals';
import { MINUTE } from '../../../src/platform/clock.js';
import {
  attempt,
  BAD_PROOF,
  enableTotp,
  isSignedIn,
  NEW_PASSWORD,
  proofOf,
  reauthenticate,
} from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { ERRORS, PASSWORD, problems, uniqueEmail } from '../../support/client.js';

const t = sharedApp();
const setPassword = (client, proof, password = NEW_PASSWORD) =>
  attempt(client, `setPassword(newPassword: "${password}", proof: "${proof}")`);
const setUpTotp = (client, proof) => client.ask(`mutation { setUpTotp(proof: "${proof}") { uri ${ERRORS} } }`);

test('a login and `reauthenticate` yield a proof, and a refresh does not', async () => {
  const me = await t.stranger.signUp();

  expect((await me.tryRefresh()).proof).toBeNull();
  expect(problems(await setUpTotp(me, me.proof))).toEqual([]);
  expect(problems(await setUpTotp(me, await proofOf(me)))).toEqual([]);
  expect(problems(await reauthenticate(me, { password: 'wrong' }))).toEqual(['password INVALID_CREDENTIALS']);
  expect(problems(await reauthenticate(me, {}))).toEqual(['null INVALID']);
  expect(problems(await reauthenticate(me, { password: PASSWORD, emailCode: '1' }))).toEqual(['null INVALID']);
});

test('a proof works once, in its own session, and outlasts a refused change', async () => {
  const me = await t.stranger.signUp();
  const elsewhere = await t.stranger.login(me.user.email);

  expect(await setPassword(elsewhere, me.proof)).toEqual(BAD_PROOF);
  expect(await setPassword(await t.stranger.signUp(), me.proof)).toEqual(BAD_PROOF);
  expect(await setPassword(me, me.proof, 'short')).toEqual([expect.stringMatching(/^newPassword /)]);
  const both = await Promise.all([setUpTotp(me, me.proof), setUpTotp(me, me.proof)]);
  expect(both.flatMap(problems)).toEqual(BAD_PROOF);
});

test('a proof lasts five minutes', async () => {
  const own = await startApp();
  const me = await own.stranger.signUp();
  own.advanceClock(5 * MINUTE);
  expect(await setPassword(me, me.proof)).toEqual(BAD_PROOF);
});

test('an access token alone changes no way in', async () => {
  const me = await t.stranger.signUp();
  const [code] = await enableTotp(me);

  for (const mutation of [
    'setUpTotp',
    'disableTotp',
    `disableTotp(code: "${code}")`,
    'renewRecoveryCodes',
    `removePassword(proof: "${me.token}")`,
    `setPassword(newPassword: "${NEW_PASSWORD}", proof: "")`,
    `requestEmailChange(email: "${uniqueEmail()}", proof: "${me.tokens.refreshToken}")`,
  ])
    expect([mutation, await attempt(me, mutation)]).toEqual([mutation, BAD_PROOF]);
});

test('a proof takes the second factor, and one from before that was on is void', async () => {
  const me = await t.stranger.signUp();
  const [code] = await enableTotp(me);

  expect(await attempt(me, `disableTotp(proof: "${me.proof}")`)).toEqual(BAD_PROOF);
  expect(problems(await reauthenticate(me, { password: PASSWORD }))).toEqual(['code SECOND_FACTOR_REQUIRED']);
  const proof = await proofOf(me, { password: PASSWORD, code });
  expect(await attempt(me, `disableTotp(proof: "${proof}")`)).toEqual([]);
});

test('setPassword ends the other sessions, and voids the other proofs', async () => {
  const me = await t.stranger.signUp();
  const elsewhere = await t.stranger.login(me.user.email);

  expect(await setPassword(me, await proofOf(me))).toEqual([]);

  expect([await isSignedIn(me), await isSignedIn(elsewhere)]).toEqual([true, false]);
  expect(await setPassword(me, me.proof)).toEqual(BAD_PROOF);
  await t.stranger.login(me.user.email, NEW_PASSWORD);
});

test('nobody removes their last way to log in', async () => {
  const me = await t.stranger.signUp();
  expect(await attempt(me, `removePassword(proof: "${me.proof}")`)).toEqual(['null LAST_LOGIN_METHOD']);
  expect(await me.ask('{ me { hasPassword } }')).toEqual({ hasPassword: true });
});
