import { describe, expect, test } from '@jest/globals';
import { createRemoteJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import * as openid from 'openid-client';
import { createGroup, createRole, GRANT } from '../../support/access.js';
import { attempt } from '../../support/account.js';
import { sharedApp } from '../../support/app.js';
import { CALLBACK, updateApplication } from '../../support/applications.js';
import { ERRORS, problems, uniqueName } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import {
  beginLogin,
  connectApplication,
  errorOf,
  failureOf,
  INSECURE,
  isActive,
  logInTo,
  pageDataOf,
  REQUEST,
  Visitor,
} from './support.js';

const t = sharedApp({ OPENID_REGISTRATION: 'on', OPENID_REGISTRATION_SCOPES: 'mcp:tools' });

const newVisitor = async (input = {}) => new Visitor(await t.stranger.signUp(input));
const post = (path: string, body, headers = {}) => t.stranger.fetch(path, { method: 'POST', body, headers });

describe('the code flow', () => {
  test('both discovery documents name the same endpoints, and only what works', async () => {
    const [one, other] = await Promise.all(
      ['openid-configuration', 'oauth-authorization-server'].map(async (name) =>
        (await t.stranger.fetch(`/.well-known/${name}`)).json(),
      ),
    );
    expect(one).toEqual(other);
    expect(one).toMatchObject({
      issuer: t.url,
      response_types_supported: ['code'],
      code_challenge_methods_supported: ['S256'],
      id_token_signing_alg_values_supported: ['RS256', 'ES256'],
      backchannel_logout_supported: true,
      scopes_supported: expect.arrayContaining(['openid', 'users:read', 'mcp:tools']),
    });
  });

  test.each(['RS256', 'ES256'])('gives an ID token signed with %s, and the claims of its scopes', async (algorithm) => {
    const app = await connectApplication(t.admin, { idTokenAlgorithm: algorithm });
    const visitor = await newVisitor({ firstName: 'Zoë', lastName: '山田', phone: '+41 44 123 45 67' });
    const { id, user } = visitor.user;
    const [group, role] = [uniqueName(), uniqueName()];
    await createGroup(t.admin, [id], group);
    await t.admin.must(GRANT, { input: { roleId: await createRole(t.admin, [], role), userId: id } });

    const tokens = await logInTo(app, visitor, { scope: 'openid profile email groups roles unheard-of' });
    const claims = {
      sub: id,
      name: 'Zoë 山田',
      email: user.email,
      email_verified: false,
      groups: [group],
      roles: [role],
    };
    expect(decodeProtectedHeader(tokens.id_token).alg).toBe(algorithm);
    expect(tokens.claims()).toMatchObject({ ...claims, auth_time: expect.any(Number) });
    expect(tokens.scope).toBe('openid profile email groups roles');
    const info = await openid.fetchUserInfo(app.config, tokens.access_token, id);
    expect(info).toMatchObject(claims);
    expect(Object.keys(info)).not.toEqual(expect.arrayContaining(['phone_number']));

    const secrets = [tokens.access_token, tokens.refresh_token, app.secret];
    const kept = (await everythingStored(t.sql)) + t.logs.join('');
    expect(secrets.filter((secret) => kept.includes(secret))).toEqual([]);
  });

  test('leaves groups that are too many for an ID token to userinfo', async () => {
    const [app, visitor] = [await connectApplication(t.admin), await newVisitor()];
    const { id } = visitor.user;
    await t.sql`with made as (insert into groups (id, name, created_at)
      select gen_random_uuid(), ${id} || n, now() from generate_series(1, 1100) n returning id)
      insert into group_members (group_id, user_id, created_at) select id, ${id}, now() from made`;
    const tokens = await logInTo(app, visitor, { scope: 'openid groups' });
    expect(tokens.claims()).toMatchObject({ omitted_claims: ['groups'] });
    expect((await openid.fetchUserInfo(app.config, tokens.access_token, id)).groups).toHaveLength(1100);
  });

  test('asks for consent once, again for more, never for a trusted application, and always for a public one', async () => {
    const visitor = await newVisitor();
    const asks = async (app, params = {}) => {
      const before = visitor.asked.length;
      await logInTo(app, visitor, params);
      return visitor.asked.length > before;
    };
    const app = await connectApplication(t.admin);
    expect(await errorOf(app, visitor, { prompt: 'none' })).toBe('consent_required');
    expect([await asks(app), await asks(app), await asks(app, { prompt: 'none' })]).toEqual([true, false, false]);
    expect([await asks(app, { scope: 'openid email' }), await asks(app, { prompt: 'consent' })]).toEqual([true, true]);
    expect(visitor.asked[1]).toMatchObject({ applicationName: app.name, scopes: ['openid', 'email'] });
    expect(await asks(await connectApplication(t.admin, { isTrusted: true }), { prompt: 'consent' })).toBe(false);
    const mobile = await connectApplication(t.admin, { isPublic: true });
    expect([await asks(mobile), await asks(mobile)]).toEqual([true, true]);

    const denied = await visitor.follow((await beginLogin(mobile)).url, false);
    expect(denied.searchParams.get('error')).toBe('access_denied');
  });

  test('sends a stranger to log in, and a user again if the application demands it', async () => {
    const app = await connectApplication(t.admin);
    const visitor = new Visitor();
    expect(await errorOf(app, visitor, { prompt: 'none' })).toBe('login_required');
    const { url, finish } = await beginLogin(app, { ui_locales: 'xx de-CH' });
    const page = await visitor.next(url);
    expect([page.pathname, page.searchParams.get('lang')]).toEqual(['/account/login', 'de']);
    visitor.become(await t.stranger.signUp());
    const { id_token } = await finish(await visitor.follow(page.searchParams.get('returnTo')));

    for (const demand of [{ prompt: 'login consent' }, { max_age: '60' }]) {
      await t.sql`update sessions set created_at = now() - interval '1 hour' where user_id = ${visitor.user.id}`;
      const again = await beginLogin(app, demand);
      const skipped = await visitor.next((await visitor.next(again.url)).searchParams.get('returnTo'));
      expect([skipped.pathname, skipped.searchParams.has('again')]).toEqual(['/account/login', true]);
      visitor.become(await t.stranger.login(visitor.user.user.email));
      const tokens = await again.finish(await visitor.follow(skipped.searchParams.get('returnTo')));
      expect(tokens.claims().auth_time).toBeGreaterThan(Date.now() / 1000 - 600);
    }
    expect(await errorOf(app, await newVisitor(), { prompt: 'none', id_token_hint: id_token })).toBe('login_required');
  });

  test('requires PKCE of an application with a secret too, unless it is exempt', async () => {
    const [app, visitor] = [await connectApplication(t.admin), await newVisitor()];
    const url = openid.buildAuthorizationUrl(app.config, { redirect_uri: CALLBACK, scope: 'openid' });
    expect((await visitor.follow(url)).searchParams.get('error')).toBe('invalid_request');
    const other = await beginLogin(app);
    expect(await failureOf(other.finish(await visitor.follow((await beginLogin(app)).url)))).toBe('invalid_grant');
    await updateApplication(t.admin, app.id, { requiresPkce: false });
    expect((await openid.authorizationCodeGrant(app.config, await visitor.follow(url))).id_token).toBeDefined();
  });

  test.each([
    [{ redirect_uri: `${CALLBACK}/other` }, 'invalid_redirect_uri'],
    [{ client_id: '<script>' }, 'invalid_client'],
    [{ state: '\0' }, 'invalid_request'],
  ])('answers %j with a page of its own', async (params, code) => {
    const { url } = await beginLogin(await connectApplication(t.admin), params);
    const response = await (await newVisitor()).open(url);
    expect([response.status, response.headers.get('location')]).toEqual([400, null]);
    expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(await pageDataOf(response)).toMatchObject({ view: 'refusal', refusal: { code } });
  });

  test('finds an endpoint whose path is spelt with escapes', async () => {
    expect((await pageDataOf(await t.stranger.fetch('/oauth/%61uthorize'))).refusal.code).toBe('invalid_request');
    expect((await t.stranger.fetch('/oauth/%6awks')).status).toBe(200);
  });

  test('takes its request as a form, and lets an installed app listen on any port', async () => {
    const redirectUris = ['http://127.0.0.1/done', 'com.example.app:/done'];
    const app = await connectApplication(t.admin, { isPublic: true, redirectUris });
    const visitor = await newVisitor();
    for (const redirect_uri of ['http://127.0.0.1:49152/done', 'com.example.app:/done']) {
      const { url, finish } = await beginLogin(app, { redirect_uri });
      const posted = await fetch(url.origin + url.pathname, {
        method: 'POST',
        body: url.searchParams,
        redirect: 'manual',
      });
      expect((await finish(await visitor.follow(posted.headers.get('location')))).claims().sub).toBe(visitor.user.id);
    }
  });

  test('gives nothing to a thief with an access token, a used cookie, or a consent link that the user answers', async () => {
    const [app, victim, thief] = [await connectApplication(t.admin), await newVisitor(), await newVisitor()];
    const resumeUrl = await victim.answer(await thief.next((await beginLogin(app)).url));
    expect((await victim.open(resumeUrl)).status).toBe(400);
    expect((await thief.next(resumeUrl)).pathname).toBe('/account/authorize');
    expect(await victim.user.ask('{ me { consents { totalCount } } }')).toEqual({ consents: { totalCount: 0 } });

    await victim.user.tryRefresh();
    await t.sql`update refresh_tokens set used_at = used_at - interval '1 minute'`;
    expect(await errorOf(app, victim, { prompt: 'none' })).toBe('login_required');
    const forged = new Visitor();
    forged.cookies.set('session', (await t.sql`select id from sessions where user_id = ${victim.user.id}`)[0].id);
    expect(await errorOf(app, forged, { prompt: 'none' })).toBe('login_required');
  });
});

describe('tokens', () => {
  test('a refresh token rotates, and its reuse ends its grant and no other', async () => {
    const [app, visitor] = [await connectApplication(t.admin), await newVisitor()];
    const [first, sibling] = [
      await logInTo(app, visitor),
      await logInTo(app, visitor, { scope: 'openid offline_access' }),
    ];
    const second = await openid.refreshTokenGrant(app.config, first.refresh_token);
    expect(second.claims().sid).toBe(first.claims().sid);
    expect(await failureOf(openid.refreshTokenGrant(app.config, first.refresh_token))).toBe('invalid_grant');
    expect(await failureOf(openid.refreshTokenGrant(app.config, second.refresh_token))).toBe('invalid_grant');
    expect([await isActive(app, second.access_token), await isActive(app, sibling.refresh_token)]).toEqual([
      false,
      true,
    ]);
    const reuses = `{ auditEvents(subjectId: "${visitor.user.id}", actions: [APPLICATION_TOKEN_REUSED]) { totalCount } }`;
    expect(await t.admin.ask(reuses)).toEqual({ totalCount: 1 });
  });

  test('a code that is redeemed five times at once leaves no token that works', async () => {
    const [app, visitor] = [await connectApplication(t.admin), await newVisitor()];
    const { url, finish } = await beginLogin(app);
    const callback = await visitor.follow(url);
    const outcomes = await Promise.all([1, 2, 3, 4, 5].map(() => finish(callback).catch(({ error }) => error)));
    expect(outcomes.filter((outcome) => outcome === 'invalid_grant').length).toBeGreaterThanOrEqual(4);
    for (const { access_token = 'none' } of outcomes) expect(await isActive(app, access_token)).toBe(false);
  });

  test('only its application revokes a token, and only one with a secret looks into the access tokens of others', async () => {
    const [app, service] = [await connectApplication(t.admin), await connectApplication(t.admin)];
    const mobile = await connectApplication(t.admin, { isPublic: true });
    const { access_token, refresh_token } = await logInTo(app, await newVisitor());
    await openid.tokenRevocation(service.config, refresh_token);
    const seenBy = async (asker) => [await isActive(asker, access_token), await isActive(asker, refresh_token)];
    expect([await seenBy(app), await seenBy(service), await seenBy(mobile)].flat()).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    await openid.tokenRevocation(app.config, access_token);
    expect(await seenBy(app)).toEqual([false, true]);
    const renewed = await openid.refreshTokenGrant(app.config, refresh_token);
    await openid.tokenRevocation(app.config, renewed.refresh_token);
    expect(await isActive(app, renewed.access_token)).toBe(false);
  });

  test('a token for another service is a JWT for that audience, also when the last step does not name it', async () => {
    const resource = 'https://orders.example.com/api';
    const app = await connectApplication(t.admin, { scopes: ['orders:read'], permissions: ['orders:sync'] });
    const visitor = await newVisitor();
    const first = await logInTo(app, visitor, { resource, scope: 'openid email orders:read orders:sync' });
    const renewed = await openid.refreshTokenGrant(app.config, first.refresh_token);
    const own = await openid.clientCredentialsGrant(app.config, { resource, scope: 'orders:read orders:sync' });

    const keys = createRemoteJWKSet(new URL(app.config.serverMetadata().jwks_uri));
    const claimsOf = async ({ access_token }) =>
      (await jwtVerify(access_token, keys, { issuer: t.url, audience: resource, typ: 'at+jwt' })).payload;
    const forUser = { sub: visitor.user.id, scope: 'openid email orders:read', email: visitor.user.user.email };
    expect([await claimsOf(first), await claimsOf(renewed)]).toMatchObject([forUser, forUser]);
    expect(await claimsOf(own)).toMatchObject({ sub: app.id, scope: 'orders:sync' });
    expect(visitor.asked[0].resources).toEqual([resource]);

    const elsewhere = openid.refreshTokenGrant(app.config, renewed.refresh_token, { resource: 'https://example.com/' });
    expect(await failureOf(elsewhere)).toBe('invalid_target');
    expect(await errorOf(app, visitor, { resource: 'ftp://example.com/' })).toBe('invalid_target');
    expect(await openid.tokenIntrospection(app.config, renewed.access_token)).toMatchObject({
      ...forUser,
      aud: resource,
    });
    await openid.tokenRevocation(app.config, own.access_token);
    await visitor.user.must(`mutation { logout { ${ERRORS} } }`);
    expect([await isActive(app, renewed.access_token), await isActive(app, own.access_token)]).toEqual([false, false]);
  });

  test('a secret works in the header and in the form, until it is renewed', async () => {
    const { id, secret, config } = await connectApplication(t.admin);
    const ask = async (client_secret: string) =>
      (
        await post(
          '/oauth/token',
          new URLSearchParams({ grant_type: 'client_credentials', client_id: id, client_secret }),
        )
      ).status;
    const [{ secret_hash }] = await t.sql`select secret_hash from applications where id = ${id}`;
    expect([await ask(secret), await ask('wrong'), await ask(secret_hash)]).toEqual([200, 401, 401]);
    const renewed = await t.admin.must(`mutation { renewApplicationSecret(id: "${id}") { secret ${ERRORS} } }`);
    expect([await failureOf(openid.clientCredentialsGrant(config)), await ask(renewed.secret)]).toEqual([
      'invalid_client',
      200,
    ]);
  });

  test('a page may call the endpoints from the origin of its own public application alone', async () => {
    const { id } = await connectApplication(t.admin, { isPublic: true });
    const allowed = async (origin: string) =>
      (await post('/oauth/revoke', new URLSearchParams({ client_id: id, token: 'x' }), { origin })).headers.get(
        'access-control-allow-origin',
      );
    expect([await allowed('https://app.example.com'), await allowed('https://example.org')]).toEqual([
      'https://app.example.com',
      null,
    ]);
    const headers = { origin: 'https://app.example.com', 'access-control-request-method': 'GET' };
    expect((await t.stranger.fetch('/oauth/userinfo', { method: 'OPTIONS', headers })).status).toBe(204);
  });

  test.each([
    ['JSON', '{}', { 'content-type': 'application/json' }, 400],
    ['XML', '<a/>', { 'content-type': 'application/xml' }, 415],
    ['nothing', undefined, {}, 400],
    ['too much', new URLSearchParams({ a: 'a'.repeat(50_000) }), {}, 413],
  ])('the token endpoint refuses %s in the words of OAuth', async (_, body, headers, status) => {
    const response = await post('/oauth/token', body, headers);
    expect([response.status, await response.json()]).toMatchObject([status, { error: 'invalid_request' }]);
  });
});

describe('the device flow', () => {
  const poll = ({ config }, { device_code }) =>
    openid.genericGrantRequest(config, 'urn:ietf:params:oauth:grant-type:device_code', { device_code });

  test("waits for an answer that comes with the session's cookie, also for a trusted application", async () => {
    const [app, visitor] = [await connectApplication(t.admin, { isPublic: true, isTrusted: true }), await newVisitor()];
    const device = await openid.initiateDeviceAuthorization(app.config, { scope: 'openid email' });
    const typed = ` ${device.user_code.toLowerCase().replace('-', ' ')}`;
    expect(device.verification_uri).toBe(`${t.url}/account/device`);
    expect(await visitor.user.ask(`{ deviceRequest(userCode: "${typed}") { ${REQUEST} } }`)).toMatchObject({
      scopes: ['openid', 'email'],
      deviceAddress: '127.0.0.1',
    });
    const thief = Object.assign(await newVisitor(), { user: visitor.user });
    expect(problems(await thief.answerDevice(typed))).toEqual(['null INVALID_TOKEN']);
    expect(await attempt(visitor.user, `answerDeviceRequest(userCode: "${typed}", isAllowed: true)`)).toEqual([
      'null INVALID_TOKEN',
    ]);
    expect(await failureOf(poll(app, device))).toBe('authorization_pending');

    expect(problems(await visitor.answerDevice(typed))).toEqual([]);
    expect(problems(await visitor.answerDevice(typed))).toEqual(['userCode NOT_FOUND']);
    const tokens = await poll(app, device);
    expect(tokens.claims()).toMatchObject({ sub: visitor.user.id, email: visitor.user.user.email });
    expect((await openid.refreshTokenGrant(app.config, tokens.refresh_token)).scope).toBe('openid email');
    expect(await failureOf(poll(app, device))).toBe('invalid_grant');
  });

  test('tells the device of a refusal and of an expired code, and can be turned off', async () => {
    const [app, visitor] = [await connectApplication(t.admin), await newVisitor()];
    const begin = () => openid.initiateDeviceAuthorization(app.config, {});
    const [denied, expired] = [await begin(), await begin()];
    await visitor.answerDevice(denied.user_code, false);
    expect(await failureOf(poll(app, denied))).toBe('access_denied');
    await t.sql`update openid_tokens set expires_at = now() - interval '1 second' where application_id = ${app.id}`;
    expect(problems(await visitor.answerDevice(expired.user_code))).toEqual(['userCode NOT_FOUND']);
    expect(await failureOf(poll(app, expired))).toBe('expired_token');
    await updateApplication(t.admin, app.id, { hasDeviceFlow: false });
    expect(await failureOf(begin())).toMatch(/^(invalid_request|unauthorized_client)$/);
  });
});

describe('an application that registers itself', () => {
  const register = async (metadata = {}) => ({
    config: await openid.dynamicClientRegistration(
      new URL(t.url),
      { client_name: 'An MCP client', redirect_uris: [CALLBACK], ...metadata },
      undefined,
      { ...INSECURE, algorithm: 'oauth2' },
    ),
  });

  test('gets a token for an MCP server, with consent every time and with the scopes of the setting alone', async () => {
    const app = await register({ token_endpoint_auth_method: 'none', scope: '*', isTrusted: true });
    const visitor = await newVisitor();
    const resource = 'https://mcp.example.com/mcp';
    expect((await logInTo(app, visitor, { resource, scope: 'mcp:tools mcp:admin' })).scope).toBe('mcp:tools');
    expect((await logInTo(app, visitor, { resource, scope: '' })).access_token.split('.')).toHaveLength(3);
    expect(visitor.asked.map(({ applicationOrigin }) => applicationOrigin)).toEqual([
      'SELF_REGISTERED',
      'SELF_REGISTERED',
    ]);
    const { client_id } = app.config.clientMetadata();
    expect(problems(await updateApplication(t.admin, client_id, { isTrusted: true }))).toEqual(['id INVALID']);
  });

  test('can neither forward a browser unasked nor act by itself', async () => {
    const [app, visitor] = [await register({ grant_types: ['client_credentials'] }), await newVisitor()];
    await logInTo(app, visitor);
    for (const params of [{ prompt: 'none' }, { scope: 'users:read' }, { response_type: 'token' }]) {
      const response = await visitor.open((await beginLogin(app, params)).url);
      expect([response.status, (await pageDataOf(response)).view]).toEqual([400, 'refusal']);
    }
    expect(await failureOf(openid.clientCredentialsGrant(app.config))).toMatch(
      /^(invalid_request|unauthorized_client)$/,
    );
    const { access_token } = await logInTo(await connectApplication(t.admin), visitor);
    expect(await isActive(app, access_token)).toBe(false);
  });

  test.each([
    ['{', 'invalid_client_metadata'],
    ['[]', 'invalid_client_metadata'],
    ['{"redirect_uris": []}', 'invalid_redirect_uri'],
    ['{"redirect_uris": ["javascript:alert(1)"]}', 'invalid_redirect_uri'],
    [`{"redirect_uris": ["${CALLBACK}"], "client_name": "a\\u0000"}`, 'invalid_client_metadata'],
    [`{"redirect_uris": ["${CALLBACK}"], "token_endpoint_auth_method": "private_key_jwt"}`, 'invalid_client_metadata'],
  ])('is refused with %s', async (body, error) => {
    const response = await post('/oauth/register', body, { 'content-type': 'application/json' });
    expect([response.status, await response.json()]).toMatchObject([400, { error }]);
  });
});
