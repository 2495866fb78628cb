import { createHash, generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { jwtVerify, SignJWT } from 'jose';
import { cleanUp } from '../../support/cleanup.js';

export const CLIENT = { clientId: 'rollcall-client', clientSecret: 'a secret + its: oddities' };

const signingKey = generateKeyPairSync('rsa', { modulusLength: 2048 });
const appleKey = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const APPLE_CLIENT = {
  clientId: CLIENT.clientId,
  clientSecret: appleKey.privateKey.export({ type: 'pkcs8', format: 'pem' }),
  teamId: 'TEAM123456',
  keyId: 'KEY1234567',
};

/** Where each provider's docs put its endpoints. */
const PATHS = {
  OIDC: { issuer: '', authorize: '/authorize', token: '/token', keys: '/keys' },
  GOOGLE: { issuer: '', authorize: '/o/oauth2/v2/auth', token: '/token', keys: '/oauth2/v3/certs' },
  APPLE: { issuer: '', authorize: '/auth/authorize', token: '/auth/token', keys: '/auth/keys' },
  GITHUB: { issuer: '', authorize: '/login/oauth/authorize', token: '/login/oauth/access_token' },
  MICROSOFT: {
    issuer: '/common/v2.0',
    authorize: '/common/oauth2/v2.0/authorize',
    token: '/common/oauth2/v2.0/token',
    keys: '/common/discovery/v2.0/keys',
  },
};

const json = (body, status = 200) => [status, { 'content-type': 'application/json' }, JSON.stringify(body)];
const attribute = (value: string) => value.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

/**
 * A provider on loopback, at which `person` is logged in and agrees to everything. A person is the claims of their ID
 * token or, at GitHub, their profile and `emails`. `answer` adds to what the browser brings back.
 */
export async function startMockProvider(kind = 'OIDC') {
  const paths = PATHS[kind];
  const grants = new Map();
  const issuerOf = (tenant: string) => (kind === 'MICROSOFT' ? `${origin}/${tenant}/v2.0` : origin);

  function authorize(query) {
    const code = randomUUID();
    grants.set(code, { ...query, person: mock.person });
    const answer = { code, state: query.state, ...mock.answer };
    if (kind !== 'APPLE') return [302, { location: `${query.redirect_uri}?${new URLSearchParams(answer).toString()}` }];

    if (query.response_mode !== 'form_post') return json({ error: 'invalid_request' }, 400);
    const fields = Object.entries(answer).map(([name, value]) => `<input name="${name}" value="${attribute(value)}">`);
    const form = `<form method="post" action="${query.redirect_uri}">${fields.join('')}<button>Continue</button></form>`;
    return [200, { 'content-type': 'text/html; charset=utf-8' }, form];
  }

  async function isClient(form, { authorization = '' }) {
    if (kind === 'APPLE') {
      const expected = { issuer: APPLE_CLIENT.teamId, subject: form.client_id, audience: origin, maxTokenAge: 60 };
      const verified = await jwtVerify(form.client_secret, appleKey.publicKey, expected).catch(() => null);
      return verified?.protectedHeader.kid === APPLE_CLIENT.keyId;
    }
    const [id, secret] =
      kind === 'OIDC'
        ? atob(authorization.slice(6)).split(':').map(decodeURIComponent)
        : [form.client_id, form.client_secret];
    return id === CLIENT.clientId && secret === CLIENT.clientSecret;
  }

  async function token(form, headers) {
    const refuse = (standard: string, atGithub: string) =>
      kind === 'GITHUB' ? json({ error: atGithub }) : json({ error: standard }, 400);
    if (!(await isClient(form, headers))) return refuse('invalid_client', 'incorrect_client_credentials');
    const grant = grants.get(form.code);
    const challenge = createHash('sha256').update(form.code_verifier).digest('base64url');
    if (!grants.delete(form.code) || grant.redirect_uri !== form.redirect_uri || grant.code_challenge !== challenge)
      return refuse('invalid_grant', 'bad_verification_code');

    const tokens = { access_token: `token-${randomUUID()}`, token_type: 'bearer' };
    grants.set(`Bearer ${tokens.access_token}`, grant);
    if (kind === 'GITHUB')
      return headers.accept === 'application/json' ? json(tokens) : [200, {}, new URLSearchParams(tokens).toString()];
    const { person, client_id: aud, nonce } = grant;
    const iat = Math.floor(Date.now() / 1000);
    const idToken = await new SignJWT({ iss: issuerOf(person.tid), aud, nonce, iat, exp: iat + 600, ...person })
      .setProtectedHeader({ alg: 'RS256', kid: 'only' })
      .sign(mock.signsWith);
    return json({ ...tokens, id_token: idToken });
  }

  function githubApi(path: string, headers) {
    if (!headers['user-agent'] || !grants.has(headers.authorization)) return json({ message: 'Forbidden' }, 403);
    const { person, scope } = grants.get(headers.authorization);
    const { emails, ...profile } = person;
    if (path === '/api/v3/user') return json(profile);
    return scope.includes('user:email') ? json(emails) : json({ message: 'Not Found' }, 404);
  }

  async function respond(request) {
    const { pathname, searchParams } = new URL(request.url, origin);
    mock.requests.push(pathname);
    if (pathname in mock.overrides) return mock.overrides[pathname];
    if (pathname === paths.authorize) return authorize(Object.fromEntries(searchParams));
    if (pathname === paths.token)
      return token(Object.fromEntries(new URLSearchParams(await text(request))), request.headers);
    if (kind === 'GITHUB') return githubApi(pathname, request.headers);
    if (pathname === paths.keys)
      return json({ keys: [{ ...signingKey.publicKey.export({ format: 'jwk' }), kid: 'only' }] });
    if (pathname !== `${paths.issuer}/.well-known/openid-configuration`) return [404];
    return json({
      issuer: issuerOf('{tenantid}'),
      authorization_endpoint: origin + paths.authorize,
      token_endpoint: origin + paths.token,
      jwks_uri: origin + paths.keys,
    });
  }

  const server = createServer(async (request, response) => {
    const [status, headers, body] = await respond(request);
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const mock = {
    origin,
    input: { kind, issuer: origin + paths.issuer, ...(kind === 'APPLE' ? APPLE_CLIENT : CLIENT) },
    person: {},
    answer: {},
    /** Answers by path, as status, headers and body. */
    overrides: {},
    signsWith: signingKey.privateKey,
    requests: [],
  };
  return mock;
}
