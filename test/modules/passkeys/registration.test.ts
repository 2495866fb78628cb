import { expect, test } from '@jest/globals';
import { attempt, BAD_PROOF, NEW_PASSWORD } from '../../support/account.js';
import { sharedApp } from '../../support/app.js';
import { SoftwareAuthenticator } from '../../support/authenticator.js';
import { PASSWORD, problems } from '../../support/client.js';
import {
  addPasskey,
  creationOptionsFor,
  passkeysOf,
  requestOptionsFor,
  sendCreation,
  startRegistration,
} from '../../support/passkeys.js';

const t = sharedApp({ APP_NAME: 'Food shop' });
const STALE = ['response INVALID_TOKEN'];

async function begin() {
  const me = await t.stranger.signUp();
  const { options } = await startRegistration(me, me.proof);
  return { me, options, create: (quirks = {}) => new SoftwareAuthenticator().create(options, quirks) };
}

test('the options ask for a discoverable passkey, and exclude those that the user has', async () => {
  const me = await t.stranger.signUp({ firstName: 'Zoë' });
  const { device } = await addPasskey(me);

  expect(await creationOptionsFor(me)).toMatchObject({
    rp: { id: 'localhost', name: 'Food shop' },
    user: { name: me.user.email, displayName: 'Zoë' },
    authenticatorSelection: { residentKey: 'required' },
    excludeCredentials: [{ id: device.id, transports: ['internal'] }],
  });
});

test('a registration takes a proof, and uses it up', async () => {
  const { me } = await begin();
  expect(problems(await startRegistration(me, me.proof))).toEqual(BAD_PROOF);
  expect(problems(await startRegistration(me, me.token))).toEqual(BAD_PROOF);
});

test('a challenge works once, in its own session, and outlasts a refused answer', async () => {
  const { me, create } = await begin();

  expect(problems(await sendCreation(await t.stranger.login(me.user.email), create()))).toEqual(STALE);
  expect(problems(await sendCreation(me, create(), 'x'.repeat(101)))).toEqual(['name INVALID']);
  const both = await Promise.all([sendCreation(me, create()), sendCreation(me, create())]);
  expect(both.flatMap(problems)).toEqual(STALE);
  expect(await passkeysOf(me)).toMatchObject([{ name: 'Passkey', lastUsedAt: null }]);
});

test('a challenge for a login adds no passkey', async () => {
  const { me, options } = await begin();
  const { challenge } = await requestOptionsFor(me);
  expect(problems(await sendCreation(me, new SoftwareAuthenticator().create({ ...options, challenge })))).toEqual(
    STALE,
  );
});

test('a challenge dies with a new password', async () => {
  const { me, create } = await begin();
  expect(await attempt(me, `changePassword(currentPassword: "${PASSWORD}", newPassword: "${NEW_PASSWORD}")`)).toEqual(
    [],
  );
  expect(problems(await sendCreation(me, create()))).toEqual(STALE);
});

test("nobody can add the id of someone else's passkey", async () => {
  const { device } = await addPasskey(await t.stranger.signUp());
  const { me, options } = await begin();
  expect(problems(await sendCreation(me, device.create(options)))).toEqual(['response TAKEN']);
});

test('what a device says of its maker is not looked at', async () => {
  const { me, create } = await begin();
  const answer = create({ format: 'android-key', statement: new Map([['x5c', ['no certificate']]]) });
  expect((await sendCreation(me, answer, ' Zoë’s phone ')).passkey.name).toBe('Zoë’s phone');
});

test('a bad answer gets an error that names the cause', async () => {
  const { me, create } = await begin();
  const withPart = (parts) => ({ ...create(), response: { ...create().response, ...parts } });
  const withBytes = (hex) => withPart({ attestationObject: Buffer.from(hex, 'hex').toString('base64url') });

  for (const [answer, cause] of [
    [JSON.stringify(create()), 'as an object'],
    [[], 'as an object'],
    [{}, 'id is missing'],
    [{ ...create(), id: 'another' }, 'id is missing'],
    [{ ...create(), response: null }, 'response is missing'],
    [{ ...create(), clientExtensionResults: { credProps: { rk: false } } }, 'without a username'],
    [withPart({ clientDataJSON: 'bnVsbA' }), 'clientDataJSON'],
    [withPart({ transports: ['\0'] }), 'transports'],
    [withPart({ attestationObject: 'A'.repeat(30_000) }), 'attestationObject'],
    [withBytes('a0'), 'attestationObject'],
    [withBytes('9affffffff00'), 'attestationObject'],
    [withBytes('81'.repeat(16_000)), 'attestationObject'],
    [create({ origin: 'https://elsewhere.example' }), 'CORS_ORIGINS'],
    [create({ crossOrigin: true }), 'frame'],
    [create({ rpId: 'elsewhere.example' }), 'made for localhost'],
    [create({ isPresent: false }), 'user present'],
    [create({ algorithm: -65535 }), 'algorithms'],
  ])
    expect((await sendCreation(me, answer)).userErrors).toEqual([
      { code: 'INVALID', field: 'response', message: expect.stringContaining(cause) },
    ]);
  expect(await passkeysOf(me)).toEqual([]);
});

test('a user has twenty passkeys at most', async () => {
  const { me, create } = await begin();
  const elsewhere = await t.stranger.login(me.user.email);
  for (let count = 0; count < 20; count++) await addPasskey(elsewhere);

  await expect(creationOptionsFor(elsewhere)).rejects.toThrow('passkeyQuota');
  await expect(sendCreation(me, create())).rejects.toThrow('passkeyQuota');
});
