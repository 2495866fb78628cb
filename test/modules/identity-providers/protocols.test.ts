import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { beforeAll, describe, expect, jest, test } from '@jest/globals';
import { chromium } from 'playwright-core';
import { MINUTE } from '../../../src/platform/clock.js';
import { sharedApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { uniqueEmail, uniqueName } from '../../support/client.js';
import { describeWith, findProgram } from '../../support/programs.js';
import { CLIENT } from './mock-provider.js';
import { addProvider, CREATE_PROVIDER, identitiesOf, newPerson, TestBrowser, UPDATE_PROVIDER } from './support.js';

const t = sharedApp();
const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
const FAILED = { error: 'UNAVAILABLE' };
const STALE = { error: 'INVALID_TOKEN' };
const lastFailure = () => JSON.parse(t.logs.findLast((line) => line.includes('identity provider failed'))).reason;

test.each([
  ['a secret', { client_secret: CLIENT.clientSecret }],
  ['no secret', { token_endpoint_auth_method: 'none' }],
])('oidc-provider logs a user in, for a client with %s', async (_, credentials) => {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const input = { slug: uniqueName(), name: 'Staff', kind: 'OIDC', issuer, emailDomains: ['example.com'] };
  const { identityProvider } = await t.admin.must(CREATE_PROVIDER, {
    input: { ...input, clientId: CLIENT.clientId, clientSecret: credentials.client_secret },
  });

  const person = newPerson({ given_name: 'Zoë', family_name: '山田' });
  // It warns of Node 20, and of its store in memory.
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  cleanUp(() => warn.mockRestore());
  const { default: Provider } = await import('oidc-provider');
  const oidc = new Provider(issuer, {
    clients: [{ client_id: CLIENT.clientId, redirect_uris: [identityProvider.redirectUrl], ...credentials }],
    claims: { email: ['email', 'email_verified'], profile: ['given_name', 'family_name'] },
    findAccount: (_context, accountId) => ({ accountId, claims: () => person }),
    pkce: { required: () => true },
    features: { devInteractions: { enabled: false } },
    jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
  });
  const serve = oidc.callback();
  server.on('request', async (request, response) => {
    if (!request.url.startsWith('/interaction')) return serve(request, response);
    const grant = new oidc.Grant({ accountId: person.sub, clientId: CLIENT.clientId });
    grant.addOIDCScope('openid email profile');
    const result = { login: { accountId: person.sub }, consent: { grantId: await grant.save() } };
    return oidc.interactionFinished(request, response, result);
  });

  const browser = new TestBrowser(t.url);
  expect(await browser.visit(input.slug)).toEqual({});
  const user = await browser.user();
  expect(user).toMatchObject({ email: person.email, emailVerified: true, firstName: 'Zoë', lastName: '山田' });
  expect(await identitiesOf(t.admin, user.id)).toMatchObject([{ providerSlug: input.slug, subject: person.sub }]);
});

describe('the kinds', () => {
  const isVouchedFor = async (provider, person) => (await provider.login(person)).user.emailVerified;

  test('Google vouches for Gmail and for its hosted domains, under either name of its issuer', async () => {
    const google = await addProvider(t.admin, 'GOOGLE');
    expect(await isVouchedFor(google, newPerson({ email: `${uniqueName()}@gmail.com` }))).toBe(true);
    expect(await isVouchedFor(google, newPerson({ hd: 'example.com', iss: new URL(google.issuer).host }))).toBe(true);
    expect(await isVouchedFor(google, newPerson({ hd: 'example.com', email_verified: false }))).toBe(false);
    expect(await isVouchedFor(google, newPerson())).toBe(false);
  });

  test('GitHub goes by the number of the user, and by their primary address', async () => {
    const github = await addProvider(t.admin, 'GITHUB');
    github.mock.answer = { iss: `${github.issuer}/login/oauth` };
    const person = (id: number, verified: boolean) => ({
      ...{ id, login: uniqueName(), name: 'Mona Lisa', email: uniqueEmail() },
      emails: [
        { email: uniqueEmail(), primary: false, verified: true },
        { email: uniqueEmail(), primary: true, verified },
      ],
    });
    const mona = person(1, true);
    const { user } = await github.login(mona);
    expect(user).toMatchObject({ email: mona.emails[1].email, emailVerified: true, firstName: 'Mona Lisa' });
    expect((await github.login(person(1, true))).id).toBe(user.id);
    expect(await isVouchedFor(github, person(2, false))).toBe(false);

    await t.admin.must(UPDATE_PROVIDER, { id: github.id, input: { clientSecret: 'wrong' } });
    expect(await github.visit(mona)).toEqual(FAILED);
    expect(lastFailure()).toContain('incorrect_client_credentials');
  });

  test('Microsoft goes by tenant and object, and vouches only with xms_edov', async () => {
    const microsoft = await addProvider(t.admin, 'MICROSOFT');
    const ids = { tid: randomUUID(), oid: randomUUID() };
    const { user } = await microsoft.login(newPerson({ ...ids, xms_edov: true }));
    expect(user.emailVerified).toBe(true);
    expect((await microsoft.login(newPerson(ids))).id).toBe(user.id);

    const ofOtherTenant = newPerson({ ...ids, tid: randomUUID(), email: user.email });
    expect(await microsoft.visit(ofOtherTenant)).toEqual({ error: 'TAKEN' });
    expect(await microsoft.visit({ ...ofOtherTenant, iss: `${microsoft.mock.origin}/${ids.tid}/v2.0` })).toEqual(
      FAILED,
    );
  });

  test('Apple gets a signed secret, posts its answer, and sends the name once', async () => {
    const apple = await addProvider(t.admin, 'APPLE');
    const person = newPerson({ email_verified: 'true' });
    apple.mock.answer = {
      user: JSON.stringify({ name: { firstName: 'Ada', lastName: 'King' }, email: 'not@example.com' }),
    };
    const expected = { email: person.email, emailVerified: true, firstName: 'Ada', lastName: 'King' };
    expect((await apple.login(person)).user).toMatchObject(expected);

    apple.mock.answer = {};
    expect((await apple.login(person)).user).toMatchObject(expected);
    expect(await isVouchedFor(apple, newPerson({ email_verified: 'false' }))).toBe(false);
    apple.mock.answer = { error: 'user_cancelled_authorize' };
    expect(await apple.visit(person)).toEqual({ error: 'ACCESS_DENIED' });
  });
});

describeWith(executablePath, 'Chromium')('in a browser', () => {
  test('the cookie comes back from another site, by a redirect and by a form', async () => {
    const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
    const browser = await chromium.launch({ executablePath, args });
    cleanUp(() => browser.close());
    const page = await browser.newPage();
    const own = t.url.replace('127.0.0.1', 'localhost');

    for (const kind of ['OIDC', 'APPLE']) {
      const { slug, mock } = await addProvider(t.admin, kind);
      mock.person = newPerson();
      await page.goto(`${own}/auth/${slug}?returnTo=/.well-known/jwks.json`);
      if (kind === 'APPLE') await page.click('button');
      await page.waitForURL(`${own}/.well-known/jwks.json`);
      const answer = await page.evaluate(async () => {
        const headers = { 'content-type': 'application/json', 'rollcall-session': 'cookie' };
        const body = JSON.stringify({ query: 'mutation { refreshCookieSession { user { email } } }' });
        return (await fetch('/graphql', { method: 'POST', headers, body })).text();
      });
      expect(answer).toContain(mock.person.email);
    }
  });
});

describe('a visit', () => {
  let provider;
  beforeAll(async () => {
    provider = await addProvider(t.admin);
  });

  test.each([
    ['nonce', { nonce: 'of another visit' }],
    ['aud', { aud: 'another client' }],
    ['iss', { iss: 'another issuer' }],
    ['exp', { exp: 1 }],
    ['subject', { sub: 'nul\0' }],
  ])('fails if the ID token has a wrong %s', async (name, claims) => {
    expect(await provider.visit(newPerson(claims))).toEqual(FAILED);
    expect(lastFailure()).toContain(name);
  });

  test('fails if another key has signed the ID token', async () => {
    const forged = await addProvider(t.admin);
    forged.mock.signsWith = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;
    expect(await forged.visit(newPerson())).toEqual(FAILED);
    expect(lastFailure()).toContain('signature');
  });

  test('ends once, in time, and only in the browser that set out', async () => {
    const [own, other] = [new TestBrowser(t.url), new TestBrowser(t.url)];
    provider.mock.person = newPerson();
    const answerFor = async (browser) => browser.step(await browser.setOut(provider.slug));
    const [first, second, late] = [await answerFor(own), await answerFor(own), await answerFor(own)];

    expect(await other.follow(first)).toEqual(STALE);
    await other.setOut(provider.slug);
    expect(await other.follow(first)).toEqual(STALE);
    expect(await other.user()).toBeNull();
    expect([await own.follow(first), await own.follow(first), await own.follow(second)]).toEqual([{}, STALE, {}]);

    t.advanceClock(15 * MINUTE);
    cleanUp(() => t.advanceClock(-15 * MINUTE));
    expect(await own.follow(late)).toEqual(STALE);
  });

  test("takes no code from another visit, and does not end at another provider's URL", async () => {
    const [own, other] = [new TestBrowser(t.url), new TestBrowser(t.url)];
    provider.mock.person = newPerson();
    const answerFor = async (browser) => new URL((await browser.step(await browser.setOut(provider.slug))).url);
    const [answer, foreign] = [await answerFor(own), await answerFor(other)];
    const { slug } = await addProvider(t.admin);
    await expect(own.step({ url: answer.href.replace(provider.slug, slug) })).rejects.toThrow('400');

    answer.searchParams.set('code', foreign.searchParams.get('code'));
    expect(await own.follow({ url: answer.href })).toEqual(FAILED);
    expect(lastFailure()).toContain('invalid_grant');
  });

  test('returns only to a trusted origin', async () => {
    const statusFor = async (query, slug = provider.slug) =>
      (await t.stranger.fetch(`/auth/${slug}?${new URLSearchParams(query).toString()}`, { redirect: 'manual' })).status;
    const untrusted = [
      '',
      'https://other.example',
      '//other.example',
      '/\\other.example',
      'javascript:1',
      `blob:${t.url}/x`,
    ];
    for (const returnTo of [...untrusted, 'http://localhost@other.example', `/${'x'.repeat(2000)}`])
      expect([returnTo, await statusFor({ returnTo })]).toEqual([returnTo, 400]);
    expect(await statusFor({ returnTo: 'http://localhost:5173/cart?item=1' })).toBe(302);
    expect(await statusFor({ returnTo: '/', codeChallenge: 'short' })).toBe(400);
    for (const slug of ['unknown', '%00']) expect(await statusFor({ returnTo: '/' }, slug)).toBe(404);
  });

  test('that began under a forged Host header sends nobody else to that host', async () => {
    const request = get(`${t.url}/auth/${provider.slug}?returnTo=/back`, { headers: { host: 'other.example' } });
    const [response] = await once(request, 'response');
    const state = new URL(response.resume().headers.location).searchParams.get('state');
    const back = await t.stranger.fetch(`/auth/${provider.slug}/callback?state=${state}`, { redirect: 'manual' });
    expect(back.status).toBe(400);
  });

  test('follows no redirect of the provider, reads no huge answer, and logs no token', async () => {
    const { mock, visit } = await addProvider(t.admin);
    const discovery = '/.well-known/openid-configuration';
    mock.overrides = { [discovery]: [302, { location: `${mock.origin}/elsewhere` }] };
    expect(await visit(newPerson())).toEqual(FAILED);
    expect(mock.requests).toEqual([discovery]);

    mock.overrides = { '/token': [200, {}, 'x'.repeat(2 ** 20 + 1)] };
    expect(await visit(newPerson())).toEqual(FAILED);
    expect(lastFailure()).toContain('bytes');
    mock.overrides = { '/token': [200, { 'content-type': 'application/json' }, 'hush=1'] };
    expect(await visit(newPerson())).toEqual(FAILED);
    expect(t.logs.join()).not.toMatch(/hush|token-|oddities/);
  });
});
