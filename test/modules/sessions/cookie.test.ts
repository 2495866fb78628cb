import { expect, test } from '@jest/globals';
import { isSignedIn } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { ADMIN, Client, codeOf, ERRORS, problems, WITH_COOKIE } from '../../support/client.js';
const APP = 'https://app.example.com';
const t = sharedApp({ CORS_ORIGINS: APP });
const FIELDS = `access { token expiresAt } tokens { refreshToken } ${ERRORS}`;
const REFRESH = `refreshCookieSession { ${FIELDS} }`;

async function post(mutation: string, headers = {}, { stranger } = t) {
  const response = await stranger.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin: APP, ...WITH_COOKIE, ...headers },
    body: JSON.stringify({ query: `mutation { result: ${mutation} }` }),
  });
  const text = await response.text();
  const [setCookie = ''] = response.headers.getSetCookie();
  const body = JSON.parse(text);
  return { ...body, ...body.data?.result, text, setCookie, cookie: setCookie.split(';')[0], headers: response.headers };
}
const logIn = ({ ADMIN_EMAIL, ADMIN_PASSWORD } = ADMIN) =>
  `login(input: {identifier: "${ADMIN_EMAIL}", password: "${ADMIN_PASSWORD}"}) { ${FIELDS} }`;

test('the refresh token goes into the cookie alone, is rotated there, and is cleared by a logout', async () => {
  const first = await post(logIn());
  expect(first.setCookie).toMatch(/^rollcall_session=[\w-]+; Max-Age=2592000; Path=\/; HttpOnly; SameSite=Lax$/);
  expect(first.tokens).toBeNull();
  expect(first.text).not.toContain(first.cookie.split('=')[1]);
  expect(first.headers.get('access-control-allow-credentials')).toBe('true');

  const second = await post(REFRESH, { cookie: first.cookie });
  expect(second.cookie).not.toBe(first.cookie);
  expect(await isSignedIn(new Client(t.url, second.access.token))).toBe(true);

  const out = await post(`logout { ${ERRORS} }`, { authorization: `Bearer ${second.access.token}` });
  expect(out.setCookie).toMatch(/^rollcall_session=; Max-Age=0/);
  expect(problems(await post(REFRESH, { cookie: second.cookie }))).toEqual(['refreshToken INVALID_TOKEN']);
});

test('the cookie authorises nothing but a refresh', async () => {
  const { cookie } = await post(logIn());
  expect(codeOf(await post(`endAllSessions { ${ERRORS} }`, { cookie }))).toBe('UNAUTHENTICATED');
});

test.each([
  ['without the header', { 'rollcall-session': '' }],
  ['from another site', { origin: 'https://evil.example.com', 'sec-fetch-site': 'same-site' }],
  ['from a sandbox', { origin: 'null' }],
])('a request %s can neither use the cookie nor plant one', async (_, headers) => {
  const { cookie } = await post(logIn());
  const refreshed = await post(REFRESH, { cookie, ...headers });

  expect([codeOf(refreshed), refreshed.setCookie]).toEqual(['FORBIDDEN', '']);
  expect((await post(logIn(), headers)).setCookie).toBe('');
});

test('a `*` in CORS_ORIGINS trusts no page with the cookie', async () => {
  const refused = await post(logIn(), {}, await startApp({ CORS_ORIGINS: '*' }));
  expect([codeOf(refused), refused.headers.get('access-control-allow-credentials')]).toEqual(['FORBIDDEN', null]);
});

test('in production the cookie is Secure, and bound to the host', async () => {
  const production = await startApp({ NODE_ENV: 'production', BCRYPT_COST: '10', CORS_ORIGINS: APP });
  expect((await post(logIn(), {}, production)).setCookie).toMatch(/^__Host-rollcall_session=.*; HttpOnly; Secure;/);
});
