import { createHash, randomUUID } from 'node:crypto';
import { attempt } from '../../support/account.js';
import { Client, ERRORS, SESSION, uniqueEmail, uniqueName, USER, WITH_COOKIE } from '../../support/client.js';
import { startMockProvider } from './mock-provider.js';

export const PROVIDER = `id slug name kind issuer clientId hasClientSecret emailDomains isEnabled isDeclared redirectUrl
  identityCount`;
export const CREATE_PROVIDER = `mutation ($input: CreateIdentityProviderInput!) {
  createIdentityProvider(input: $input) { identityProvider { ${PROVIDER} } ${ERRORS} } }`;
export const UPDATE_PROVIDER = `mutation ($id: ID!, $input: UpdateIdentityProviderInput!) {
  updateIdentityProvider(id: $id, input: $input) { identityProvider { ${PROVIDER} } ${ERRORS} } }`;

export const newPerson = (claims = {}) => ({
  sub: randomUUID(),
  email: uniqueEmail(),
  email_verified: true,
  ...claims,
});

/** Keeps Rollcall's cookies, and takes one step at a time. */
export class TestBrowser {
  readonly cookies = new Map<string, string>();

  constructor(readonly url: string) {}

  get cookie() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  /** Where a request leads next: to a redirect's target, or to that of the page's form. */
  async step({ url, body }: { url: string; body?: URLSearchParams }) {
    const headers = { cookie: this.cookie };
    const response = await fetch(url, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) this.cookies.set(...line.split(';')[0].split('='));
    const page = await response.text();
    if (response.headers.has('location')) return { url: new URL(response.headers.get('location'), url).href };
    if (!response.ok) throw new Error(`${response.status} ${page}`);
    const fields = [...page.matchAll(/name="(.*?)" value="(.*?)"/g)];
    return {
      url: /action="(.*?)"/.exec(page)[1],
      body: new URLSearchParams(fields.map(([, name, value]) => [name, value.replaceAll('&quot;', '"')])),
    };
  }

  setOut(slug: string, parameters = {}) {
    const query = new URLSearchParams({ returnTo: '/back', ...parameters }).toString();
    return this.step({ url: `${this.url}/auth/${slug}?${query}` });
  }

  /** Goes on until it is back at the app. Returns what the fragment says. */
  async follow(next) {
    const { pathname, hash } = new URL(next.url);
    if (pathname === '/back') return Object.fromEntries(new URLSearchParams(hash.slice(1)));
    return this.follow(await this.step(next));
  }

  async visit(slug: string, parameters = {}) {
    return this.follow(await this.setOut(slug, parameters));
  }

  /** Whose session its cookie holds. */
  async user() {
    const client = new Client(this.url, undefined, { ...WITH_COOKIE, cookie: this.cookie });
    return (await client.ask(`mutation { refreshCookieSession { user { ${USER} } } }`)).user;
  }
}

export const tradeCode = (client, claim, challenge?: string) =>
  client.ask(
    `mutation ($code: String!, $codeVerifier: String!, $challenge: String) {
      loginWithProvider(code: $code, codeVerifier: $codeVerifier, challenge: $challenge) { ${SESSION} } }`,
    { ...claim, challenge },
  );

export const linkIdentity = (client, claim, proof = client.proof) =>
  client.ask(
    `mutation ($code: String!, $codeVerifier: String!, $proof: String!) {
      linkIdentity(code: $code, codeVerifier: $codeVerifier, proof: $proof) { identity { id } ${ERRORS} } }`,
    { ...claim, proof },
  );

export const unlinkIdentity = (client, id: string, proof = '') =>
  attempt(client, `unlinkIdentity(id: "${id}", proof: "${proof}")`);

export const identitiesOf = async (client, id: string) =>
  (await client.ask(`{ user(id: "${id}") { identities { id providerSlug subject email } } }`)).identities;

/** The ways to use a provider that has been set up. */
export function visitsTo(url: string, slug: string, mock) {
  const stranger = new Client(url);
  function visit(person, parameters = {}, browser = new TestBrowser(url)) {
    mock.person = person;
    return browser.visit(slug, parameters);
  }
  async function claim(person) {
    const codeVerifier = randomUUID();
    const outcome = await visit(person, {
      codeChallenge: createHash('sha256').update(codeVerifier).digest('base64url'),
    });
    return { ...outcome, codeVerifier };
  }
  const tryLogin = async (person) => tradeCode(stranger, await claim(person));
  return { mock, visit, claim, tryLogin, login: async (person) => stranger.signedIn(await tryLogin(person)) };
}

/** Starts a mock, and adds it as a provider. An `OIDC` one vouches for example.com. */
export async function addProvider(admin, kind = 'OIDC', input = {}) {
  const mock = await startMockProvider(kind);
  const emailDomains = kind === 'OIDC' ? ['example.com'] : null;
  const { identityProvider } = await admin.must(CREATE_PROVIDER, {
    input: { slug: uniqueName(), name: 'A provider', emailDomains, ...mock.input, ...input },
  });
  return { ...identityProvider, ...visitsTo(admin.url, identityProvider.slug, mock) };
}
