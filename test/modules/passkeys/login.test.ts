import { expect, test } from '@jest/globals';
import { MINUTE } from '../../../src/platform/clock.js';
import { attempt, completeLogin, enableTotp, proofOf, reauthenticate } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { SoftwareAuthenticator } from '../../support/authenticator.js';
import { problems } from '../../support/client.js';
import {
  addPasskey,
  creationOptionsFor,
  passkeysOf,
  requestOptionsFor,
  sendAssertion,
  sendCreation,
} from '../../support/passkeys.js';

const t = sharedApp();
const STALE = ['response INVALID_TOKEN'];
const REFUSED = ['response INVALID_CREDENTIALS'];

async function userWithPasskey(quirks = {}) {
  const me = await t.stranger.signUp();
  return { me, passkey: await addPasskey(me, quirks) };
}

const methodsOf = async (payload) =>
  (await t.stranger.signedIn(payload).ask('{ sessions(first: 1) { nodes { methods } } }')).nodes[0].methods;

test('a passkey logs its user in without a username', async () => {
  const { me, passkey } = await userWithPasskey();
  const payload = await passkey.logIn();

  expect(await t.stranger.ask('{ loginMethods }')).toContain('PASSKEY');
  expect(payload).toMatchObject({ user: { id: me.id }, proof: expect.any(String) });
  expect(await methodsOf(payload)).toEqual(['PASSKEY']);
  expect(await passkeysOf(me)).toMatchObject([{ lastUsedAt: expect.any(String) }]);

  await t.admin.updateUser(me.id, { status: 'INACTIVE' });
  expect(problems(await passkey.logIn())).toEqual(['null INVALID_CREDENTIALS']);
});

test('it counts as two factors only if it verifies its user, and did so when it was added', async () => {
  const { me, passkey } = await userWithPasskey();
  const withoutPin = await addPasskey(me, { isVerified: false });
  const [code] = await enableTotp(me);

  expect(problems(await passkey.logIn())).toEqual([]);
  expect(problems(await withoutPin.logIn())).toEqual(['code SECOND_FACTOR_REQUIRED']);
  const unfinished = await passkey.logIn({ isVerified: false });
  expect(unfinished.tokens).toBeNull();
  expect(await methodsOf(await completeLogin(t.stranger, unfinished, code))).toEqual(['PASSKEY', 'TOTP']);
});

test('a challenge works once on all instances, and for ten minutes', async () => {
  const { me, passkey } = await userWithPasskey();
  const other = await startApp({ DATABASE_URL: t.DATABASE_URL });
  const [answer, late] = [await passkey.sign(), await passkey.sign()];
  const creation = new SoftwareAuthenticator().create(await creationOptionsFor(me));

  const both = await Promise.all([t, other].map(({ stranger }) => sendAssertion(stranger, answer)));
  expect(both.flatMap(problems)).toEqual(STALE);
  expect(problems(await reauthenticate(me, { passkey: answer }))).toEqual(['passkey INVALID_TOKEN']);

  other.advanceClock(10 * MINUTE);
  expect(problems(await sendAssertion(other.stranger, late))).toEqual(STALE);
  expect(problems(await sendCreation(me.with({ url: other.url }), creation))).toEqual(STALE);
  await other.stop();
  expect(problems(await sendAssertion(t.stranger, late))).toEqual([]);
});

test('a challenge cannot be made up, or be respelled to work again', async () => {
  const { device } = (await userWithPasskey()).passkey;
  const options = await requestOptionsFor(t.stranger);
  const outcomeOf = async (challenge) =>
    problems(await sendAssertion(t.stranger, device.get({ ...options, challenge })));

  expect(await outcomeOf(`B${options.challenge.slice(1)}`)).toEqual(STALE);
  expect(await outcomeOf('')).toEqual(STALE);
  expect(await outcomeOf(options.challenge)).toEqual([]);
  expect(await outcomeOf(`${options.challenge}=`)).toEqual(STALE);
});

test('a stranger stores no challenge, by asking for one or by answering it', async () => {
  const count = async () => (await t.sql`select from used_passkey_challenges`).length;
  const before = await count();
  const answer = new SoftwareAuthenticator().get(await requestOptionsFor(t.stranger));

  expect(problems(await sendAssertion(t.stranger, answer))).toEqual(REFUSED);
  expect(await count()).toBe(before);
});

test('a count of signatures has to go up, once the device has begun to count', async () => {
  const { me, passkey } = await userWithPasskey();
  const outcomes = [];
  for (const count of [0, 0, 5, 5, 4, 0, 2 ** 32 - 1]) outcomes.push(problems(await passkey.logIn({ count })));

  expect(outcomes).toEqual([[], [], [], REFUSED, REFUSED, REFUSED, []]);
  expect(await t.sql`select from audit_events where action = 'LOGIN_FAILED' and subject_id = ${me.id}`).toHaveLength(3);
});

test('a bad answer starts no session', async () => {
  const { me, passkey } = await userWithPasskey();
  const good = await passkey.sign();
  const withPart = (parts) => ({ ...good, response: { ...good.response, ...parts } });
  const { clientDataJSON } = new SoftwareAuthenticator().create(await creationOptionsFor(me)).response;
  const INVALID = ['response INVALID'];

  for (const [answer, outcome] of [
    [7, INVALID],
    [{ ...good, id: '\0' }, INVALID],
    [withPart({ signature: undefined }), INVALID],
    [withPart({ clientDataJSON }), INVALID],
    [await passkey.sign({ origin: 'https://elsewhere.example' }), INVALID],
    [await passkey.sign({ crossOrigin: true }), INVALID],
    [await passkey.sign({ rpId: 'elsewhere.example' }), REFUSED],
    [await passkey.sign({ isPresent: false }), REFUSED],
    [withPart({ signature: (await passkey.sign()).response.signature }), REFUSED],
    [withPart({ signature: 'AAAA' }), REFUSED],
    [withPart({ authenticatorData: 'AAAA' }), REFUSED],
    [withPart({ userHandle: 'AAAA' }), REFUSED],
  ])
    expect([answer, problems(await sendAssertion(t.stranger, answer))]).toEqual([answer, outcome]);
  expect(problems(await sendAssertion(t.stranger, good))).toEqual([]);
});

test("one's own passkey yields a proof, with a code if it has not verified its user", async () => {
  const { me, passkey } = await userWithPasskey();
  const others = (await userWithPasskey()).passkey;
  const [code] = await enableTotp(me);
  const unverified = await passkey.sign({ isVerified: false });

  expect(problems(await reauthenticate(me, { passkey: await others.sign() }))).toEqual(['null INVALID_CREDENTIALS']);
  expect(problems(await reauthenticate(me, { passkey: unverified }))).toEqual(['code SECOND_FACTOR_REQUIRED']);
  expect(problems(await reauthenticate(me, { passkey: unverified, code }))).toEqual([]);
  expect(await attempt(me, `disableTotp(proof: "${await proofOf(me, { passkey: await passkey.sign() })}")`)).toEqual(
    [],
  );
});
