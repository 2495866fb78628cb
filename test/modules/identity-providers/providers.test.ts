import { describe, expect, test } from '@jest/globals';
import { MODULES } from '../../../src/app.js';
import { declaredConfigurations } from '../../../src/modules/identity-providers/declared-providers.js';
import { userWith } from '../../support/access.js';
import { attempt } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { problems } from '../../support/client.js';
import { CLIENT, startMockProvider } from './mock-provider.js';
import { addProvider, CREATE_PROVIDER, newPerson, PROVIDER, tradeCode, UPDATE_PROVIDER, visitsTo } from './support.js';

const t = sharedApp();
const update = (client, id: string, input) => client.ask(UPDATE_PROVIDER, { id, input });
const offered = async ({ stranger }) => (await stranger.ask('{ loginProviders { slug } }')).map(({ slug }) => slug);

test('a provider is listed with its redirect URL, and its secret is sealed', async () => {
  const { id, slug } = await addProvider(t.admin, 'OIDC', { emailDomains: ['Example.COM', 'bücher.example'] });
  expect((await t.admin.ask(`{ identityProviders { nodes { ${PROVIDER} } } }`)).nodes).toContainEqual(
    expect.objectContaining({
      id,
      hasClientSecret: true,
      emailDomains: ['example.com', 'xn--bcher-kva.example'],
      redirectUrl: `${t.url}/auth/${slug}/callback`,
    }),
  );
  expect(await offered(t)).toContain(slug);
  expect(JSON.stringify(await t.sql`select * from identity_providers, audit_events`)).not.toContain('oddities');
});

test('bad input is refused, all at once', async () => {
  const { slug, issuer } = await addProvider(t.admin);
  const refusalsOf = async (input) =>
    problems(
      await t.admin.ask(CREATE_PROVIDER, { input: { slug: 'free', name: 'A name', clientId: 'id', issuer, ...input } }),
    );
  expect(
    await refusalsOf({
      kind: 'OIDC',
      slug: 'A/b',
      name: ' ',
      issuer: null,
      teamId: 'x',
      emailDomains: ['*.example.com'],
    }),
  ).toEqual(['slug', 'name', 'issuer', 'teamId', 'emailDomains'].map((field) => `${field} INVALID`));
  expect(await refusalsOf({ kind: 'GOOGLE', slug, issuer: `${issuer}/.well-known/openid-configuration` })).toEqual([
    'slug TAKEN',
    'issuer INVALID',
    'clientSecret INVALID',
  ]);
  expect(await refusalsOf({ kind: 'APPLE', clientSecret: 'no key' })).toEqual(
    ['clientSecret', 'teamId', 'keyId'].map((field) => `${field} INVALID`),
  );
});

test('only an administrator decides who vouches for an address', async () => {
  const manager = await userWith(t.admin, ['providers:manage']);
  await expect(addProvider(manager)).rejects.toThrow('FORBIDDEN');
  await expect(addProvider(manager, 'GOOGLE')).rejects.toThrow('FORBIDDEN');
  const harmless = await addProvider(manager, 'GOOGLE', { emailDomains: [] });
  expect(await harmless.visit(newPerson({ email: t.admin.user.email, hd: 'example.com' }))).toEqual({ error: 'TAKEN' });

  const { id } = await addProvider(t.admin, 'OIDC', { emailDomains: ['example.com', 'example.org'] });
  const widenings = [
    { emailDomains: ['example.net'] },
    { clientId: 'mine' },
    { issuer: harmless.issuer, clientSecret: 'x' },
  ];
  for (const input of widenings) await expect(update(manager, id, input)).rejects.toThrow('FORBIDDEN');
  for (const input of [
    { name: 'Renamed', clientSecret: 'new' },
    { emailDomains: ['example.org'] },
    { isEnabled: false },
  ])
    expect(problems(await update(manager, id, input))).toEqual([]);
  await expect(update(manager, id, { isEnabled: true })).rejects.toThrow('FORBIDDEN');
});

test('the issuer changes only with a new secret, and not once it has identities', async () => {
  const [provider, moved] = [await addProvider(t.admin), await startMockProvider()];
  const { issuer, clientSecret } = moved.input;
  const claim = await provider.claim(newPerson());
  expect(problems(await update(t.admin, provider.id, { issuer }))).toEqual(['clientSecret INVALID']);
  expect(problems(await update(t.admin, provider.id, { issuer, clientSecret }))).toEqual([]);
  expect(problems(await tradeCode(t.stranger, claim))).toEqual(['code INVALID_TOKEN']);

  await visitsTo(t.url, provider.slug, moved).login(newPerson());
  expect(problems(await update(t.admin, provider.id, { issuer: provider.issuer, clientSecret }))).toEqual([
    'issuer INVALID',
  ]);
});

test('a disabled provider lets nobody in, and keeps its identities', async () => {
  const [provider, person] = [await addProvider(t.admin), newPerson({ email: undefined })];
  const { id } = await provider.login(person);
  const claim = await provider.claim(person);
  expect((await update(t.admin, provider.id, { isEnabled: false })).identityProvider.identityCount).toBe(1);
  expect(await offered(t)).not.toContain(provider.slug);
  await expect(provider.visit(person)).rejects.toThrow('404');
  expect(problems(await tradeCode(t.stranger, claim))).toEqual(['code INVALID_TOKEN']);

  await update(t.admin, provider.id, { isEnabled: true });
  expect((await provider.login(person)).id).toBe(id);
});

test('a provider with more identities than one batch is deleted', async () => {
  const { id } = await addProvider(t.admin);
  await t.sql`insert into identities select gen_random_uuid(), ${t.admin.id}, ${id}, n, null, now(), now()
    from generate_series(1, 1001) n`;
  expect(await attempt(t.admin, `deleteIdentityProvider(id: "${id}")`)).toEqual([]);
  expect(await t.admin.ask(`{ identityProvider(id: "${id}") { id } }`)).toBeNull();
});

describe('IDENTITY_PROVIDERS', () => {
  const declaring = (...providers) => ({ DATABASE_URL: t.DATABASE_URL, IDENTITY_PROVIDERS: JSON.stringify(providers) });

  test('governs its providers, and one that leaves it keeps its identities', async () => {
    const [mock, other, person] = [await startMockProvider(), await startMockProvider(), newPerson()];
    const entry = { slug: 'staff', name: 'Staff', ...mock.input };
    const { url } = await startApp(declaring(entry));
    const { id: userId } = await visitsTo(url, 'staff', mock).login(person);
    const [{ id }] = await t.sql`select id from identity_providers where slug = 'staff'`;
    expect(problems(await update(t.admin, id, { name: 'Other' }))).toEqual(['id INVALID']);
    await expect(startApp(declaring({ ...entry, issuer: other.origin }))).rejects.toThrow(/"staff".*present issuer/);

    expect(await offered(await startApp(declaring()))).not.toContain('staff');
    await startApp(declaring(entry));
    expect((await visitsTo(url, 'staff', mock).login(person)).id).toBe(userId);
  });

  test('names the mistake, and never the secret', () => {
    const entry = { slug: 'staff', name: 'Staff', kind: 'oidc', ...CLIENT };
    const check = (text: string) => () => declaredConfigurations(MODULES.readSettings({ IDENTITY_PROVIDERS: text }));
    expect(check(CLIENT.clientSecret)).toThrow(/IDENTITY_PROVIDERS must be JSON(?!.*oddities)/);
    expect(check(JSON.stringify([{ ...entry, domains: [] }]))).toThrow(/entry 1.*domains/);
    expect(check(JSON.stringify([entry]))).toThrow('"staff" in IDENTITY_PROVIDERS: issuer');
  });
});

test('production takes neither plain HTTP nor a private address, when set up and when connecting', async () => {
  const provider = await addProvider(t.admin);
  const { admin, url, logs } = await startApp({
    DATABASE_URL: t.DATABASE_URL,
    ...{ NODE_ENV: 'production', BCRYPT_COST: '10', PUBLIC_URL: 'https://users.example.com' },
  });
  const { redirectUrl } = await admin.ask(`{ identityProvider(id: "${provider.id}") { redirectUrl } }`);
  expect(redirectUrl).toBe(`https://users.example.com/auth/${provider.slug}/callback`);

  const secure = provider.issuer.replace('http', 'https');
  const cases = [
    [provider.issuer, /https/i],
    [secure, /PROVIDER_ALLOW_PRIVATE/],
    [secure.replace('127.0.0.1', 'localhost'), /PROVIDER_ALLOW_PRIVATE/],
  ];
  for (const [issuer, reason] of cases) {
    expect((await update(admin, provider.id, { issuer, clientSecret: 'x' })).userErrors[0].message).toMatch(reason);
    await t.sql`update identity_providers set issuer = ${issuer} where id = ${provider.id}`;
    const { headers } = await fetch(`${url}/auth/${provider.slug}?returnTo=/back`, { redirect: 'manual' });
    expect(headers.get('location')).toBe('https://users.example.com/back#error=UNAVAILABLE');
    expect(headers.get('set-cookie')).toMatch(/^__Host-.*HttpOnly; Secure; SameSite=Lax/);
    expect(logs.findLast((line) => line.includes('identity provider failed'))).toMatch(reason);
  }
  expect(provider.mock.requests).toEqual([]);
});
