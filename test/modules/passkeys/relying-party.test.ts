import { expect, test } from '@jest/globals';
import { MODULES } from '../../../src/app.js';
import { RelyingParty } from '../../../src/modules/passkeys/relying-party.js';
import { attempt } from '../../support/account.js';
import { startApp, TEST_SETTINGS } from '../../support/app.js';
import { problems } from '../../support/client.js';
import { addPasskey, requestOptionsFor, sendAssertion, startRegistration } from '../../support/passkeys.js';

const PRODUCTION = { NODE_ENV: 'production', BCRYPT_COST: '10', SIGNUP_COUNTRIES: '*' };
const settingsOf = (environment) => MODULES.readSettings({ ...TEST_SETTINGS, ...environment });

test.each([
  [{}, 'localhost'],
  [{ PUBLIC_URL: 'http://127.0.0.1:4000' }, 'localhost'],
  [{ PUBLIC_URL: 'https://Users.example.com:8443/api' }, 'users.example.com'],
  [{ PUBLIC_URL: 'https://users.example.com', PASSKEY_RP_ID: 'Example.com' }, 'example.com'],
  [PRODUCTION, undefined],
  [{ ...PRODUCTION, PUBLIC_URL: 'https://192.0.2.1' }, undefined],
  [{ ...PRODUCTION, PUBLIC_URL: 'http://users.example.com' }, undefined],
  [{ ...PRODUCTION, PUBLIC_URL: 'http://localhost:4000' }, 'localhost'],
])('with %j the domain is %s', (environment, domain) => {
  expect(new RelyingParty({ settings: settingsOf(environment), loginMethods: undefined }).id).toBe(domain);
});

test.each(['https://example.com', 'example.com:443', '127.0.0.1'])('PASSKEY_RP_ID cannot be %s', (PASSKEY_RP_ID) => {
  expect(() => settingsOf({ PASSKEY_RP_ID })).toThrow('PASSKEY_RP_ID must be a domain');
});

test.each([
  [PRODUCTION, 'UNAVAILABLE'],
  [{ LOGIN_METHODS: 'password' }, 'FORBIDDEN'],
])('with %j passkeys are not offered', async (environment, code) => {
  const { stranger, admin } = await startApp(environment);

  expect(await stranger.ask('{ loginMethods }')).not.toContain('PASSKEY');
  await expect(requestOptionsFor(stranger)).rejects.toThrow(code);
  await expect(sendAssertion(stranger, {})).rejects.toThrow(code);
  await expect(startRegistration(admin, admin.proof)).rejects.toThrow(code);
});

test("only the app's own pages count, and only passkeys of the present domain", async () => {
  const { stranger, DATABASE_URL } = await startApp({
    PUBLIC_URL: 'https://users.example.com',
    CORS_ORIGINS: 'https://app.example.com,*',
    PASSKEY_RP_ID: 'example.com',
  });
  const me = await stranger.signUp();
  const passkey = await addPasskey(me, { origin: 'https://users.example.com' });

  expect(problems(await passkey.logIn({ origin: 'https://app.example.com' }))).toEqual([]);
  for (const origin of ['https://blog.example.com', 'http://app.example.com', 'http://localhost:3000', '*'])
    expect(problems(await passkey.logIn({ origin }))).toEqual(['response INVALID']);

  const moved = await (await startApp({ DATABASE_URL })).stranger.login(me.user.email);
  const answer = passkey.device.get(await requestOptionsFor(moved));
  expect(problems(await sendAssertion(moved, answer))).toEqual(['response INVALID_CREDENTIALS']);
  expect(await attempt(moved, `removePassword(proof: "${moved.proof}")`)).toEqual(['null LAST_LOGIN_METHOD']);
});
