import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, jest, test } from '@jest/globals';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import bcrypt from 'bcrypt';
import { sharedApp, startApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { problems } from '../../support/client.js';

const [SWISS, FRENCH] = ['129.132.0.1', '193.51.0.1'];
const REFUSED = ['null COUNTRY_NOT_ALLOWED'];
const BEHIND_PROXY = { TRUSTED_PROXIES: '127.0.0.1, 10.0.0.0/8' };
const from = ({ stranger }, address: string) => stranger.with({ headers: { 'x-forwarded-for': address } }).trySignUp();

describe('the country gate', () => {
  const t = sharedApp(BEHIND_PROXY);

  test.each([
    [SWISS, []],
    [`::ffff:${SWISS}`, []],
    ['2001:620::1', []],
    [`${SWISS}:5678`, []],
    [`${FRENCH}, ${SWISS}, 10.1.1.1`, []],
    ['192.168.1.1', []],
    [FRENCH, REFUSED],
    ['[2001:660::1]:443', REFUSED],
    [`${SWISS}, ${FRENCH}`, REFUSED],
    [`${SWISS}, unknown`, REFUSED],
    ['203.0.113.9', REFUSED],
  ])('X-Forwarded-For: %s', async (address, expected) => {
    expect(problems(await from(t, address))).toEqual(expected);
  });

  test('names both countries, and neither stores nor hashes', async () => {
    const [before, hash] = [await t.sql`select from users`, jest.spyOn(bcrypt, 'hash')];
    expect((await from(t, FRENCH)).userErrors[0].message).toMatch(/only in CH.* in FR/);
    expect(hash).not.toHaveBeenCalled();
    hash.mockRestore();
    expect(await t.sql`select from users`).toHaveLength(before.length);
    await t.admin.with({ headers: { 'x-forwarded-for': FRENCH } }).createUser();
  });

  test('in production it refuses local callers, ignores an untrusted header and points to the setting', async () => {
    const production = await startApp({ NODE_ENV: 'production', BCRYPT_COST: '10' });
    expect(problems(await from(production, SWISS))).toEqual(REFUSED);
    expect(production.logs.join()).toContain('TRUSTED_PROXIES');
  });

  test("takes other countries, all, and the operator's database", async () => {
    const GEOIP_DATABASE = 'node_modules/@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country-ipv4.mmdb';
    const own = await startApp({ ...BEHIND_PROXY, SIGNUP_COUNTRIES: 'li, fr', GEOIP_DATABASE });
    expect([problems(await from(own, FRENCH)), problems(await from(own, '2001:660::1'))]).toEqual([[], REFUSED]);
    expect(problems(await from(await startApp({ ...BEHIND_PROXY, SIGNUP_COUNTRIES: '*' }), '203.0.113.9'))).toEqual([]);
    await expect(startApp({ GEOIP_DATABASE: 'package.json' })).rejects.toThrow('Set GEOIP_DATABASE');
  });
});

describe('ipapi.co', () => {
  async function setUp(answer) {
    const asked: string[] = [];
    const mock = createServer((request, response) => asked.push(request.url) && answer(response)).listen(
      0,
      '127.0.0.1',
    );
    await once(mock, 'listening');
    cleanUp(() => mock.close().closeAllConnections());
    const IPAPI_URL = `http://127.0.0.1:${(mock.address() as AddressInfo).port}`;
    return {
      asked,
      ...(await startApp({ ...BEHIND_PROXY, GEOIP_PROVIDER: 'ipapi', IPAPI_URL, IPAPI_KEY: 'hunter2' })),
    };
  }
  const json = (status: number, body: object) => (response) => response.writeHead(status).end(JSON.stringify(body));

  test('decides, and is asked once for an address', async () => {
    const t = await setUp(json(200, { ip: FRENCH, country_code: 'CH' }));
    expect([problems(await from(t, FRENCH)), problems(await from(t, FRENCH))]).toEqual([[], []]);
    expect(t.asked).toEqual([`/${FRENCH}/json/?key=hunter2`]);
  });

  test.each([
    ['a reserved address', json(200, { error: true, reason: 'Reserved IP Address', reserved: true })],
    ['a rate limit', json(429, { error: true, reason: 'RateLimited' })],
    ['silence', () => undefined],
  ])('gives way to the offline database on %s', async (_, answer) => {
    const t = await setUp(answer);
    expect([problems(await from(t, SWISS)), problems(await from(t, FRENCH))]).toEqual([[], REFUSED]);
    expect(t.logs.join()).not.toContain('hunter2');
  });
});

test('a challenge has to be solved, and is good for one account', async () => {
  const { stranger } = await startApp({ SIGNUP: 'challenge', SIGNUP_CHALLENGE_EFFORT: '10' });
  const challenge = JSON.parse(await stranger.ask('{ signUpChallenge }'));
  const solution = await solveChallenge({ challenge, deriveKey });
  const encode = (payload) => Buffer.from(JSON.stringify(payload)).toString('base64');

  for (const wrong of [undefined, 'nonsense', encode({ challenge, solution: { counter: 0, derivedKey: '00' } })]) {
    expect(problems(await stranger.trySignUp({ challenge: wrong }))).toEqual(['challenge INVALID_TOKEN']);
  }
  const solved = { challenge: encode({ challenge, solution }) };
  expect(problems(await stranger.trySignUp({ ...solved, country: 'XX' }))).toEqual(['country INVALID']);
  const payloads = await Promise.all([1, 2, 3].map(() => stranger.trySignUp(solved)));
  expect(payloads.flatMap(problems)).toEqual(Array(2).fill('challenge INVALID_TOKEN'));
});

test('sign-up can be closed', async () => {
  const { stranger, admin } = await startApp({ SIGNUP: 'closed' });
  await expect(stranger.trySignUp()).rejects.toThrow('closed');
  await admin.createUser();
});
