import { describe, expect, test } from '@jest/globals';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import * as openid from 'openid-client';
import { MAX_GRANTS } from '../../../src/modules/openid/grants.js';
import { DAY, MINUTE } from '../../../src/platform/clock.js';
import { createKey, REVOKE, userWith } from '../../support/access.js';
import { attempt, isSignedIn, setUserPassword } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { updateApplication } from '../../support/applications.js';
import { Client, codeOf, ERRORS, PASSWORD, uniqueEmail, WITH_COOKIE } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import {
  apiWith,
  beginLogin,
  connectApplication,
  errorOf,
  failureOf,
  isActive,
  logInTo,
  pageDataOf,
  startEndpoint,
  Visitor,
} from './support.js';

const t = sharedApp({ PUBLIC_DIRECTORY: 'users' });

const AFTER_LOGOUT = 'https://app.example.com/bye';
const newVisitor = async () => new Visitor(await t.stranger.signUp());
const codeFor = async (client, query: string) => codeOf(await client.request(query));
const revoke = (client, userId: string, { id }) =>
  attempt(client, `revokeConsent(userId: "${userId}", applicationId: "${id}")`);

describe("an application's token", () => {
  test('opens nothing without a scope for the API, and no token of the provider passes for a session', async () => {
    const { admin, url } = await startApp({ PUBLIC_DIRECTORY: 'users' });
    const app = await connectApplication(admin, { scopes: ['*'], idTokenAlgorithm: 'ES256' });
    const visitor = new Visitor(admin);
    const plain = await logInTo(app, visitor, { scope: 'openid profile email groups roles' });
    const foreign = await logInTo(app, visitor, { scope: '* me:read', resource: 'https://example.com/' });
    const own = await openid.clientCredentialsGrant(app.config);
    const tokens = [plain.access_token, plain.id_token, plain.refresh_token, foreign.access_token, own.access_token];
    for (const token of [...tokens, decodeJwt(foreign.access_token).jti])
      expect(await codeFor(new Client(url, token), '{ publicUsers { totalCount } }')).toBe('UNAUTHENTICATED');

    // Whatever TOKEN_ISSUER is, the released JWKS has no key for them.
    const released = createRemoteJWKSet(new URL(`${url}/.well-known/jwks.json`));
    await jwtVerify(admin.token, released);
    for (const token of [plain.id_token, foreign.access_token])
      await expect(jwtVerify(token, released)).rejects.toThrow('no applicable key');
    expect(await failureOf(openid.fetchUserInfo(app.config, admin.token, admin.id))).toBe('invalid_token');
  });

  test('with me:read reads the own account, and changes nothing', async () => {
    const visitor = await newVisitor();
    const { id, user } = visitor.user;
    const api = apiWith(t, await logInTo(await connectApplication(t.admin), visitor, { scope: 'me:read' }));
    expect(
      await api.ask('{ me { email roles { totalCount } sessions { totalCount } consents { totalCount } } }'),
    ).toEqual({
      email: user.email,
      roles: { totalCount: 0 },
      sessions: null,
      consents: null,
    });
    for (const query of [
      `{ user(id: "${t.admin.id}") { id } }`,
      '{ personalData }',
      ...[
        `updateUser(id: "${id}", input: {email: "${uniqueEmail()}"})`,
        `deleteUser(id: "${id}")`,
        `reauthenticate(input: {password: "${PASSWORD}"})`,
        `endUserSessions(userId: "${id}")`,
        'answerDeviceRequest(userCode: "x", isAllowed: true)',
        'logout',
      ].map((field) => `mutation { ${field} { __typename } }`),
    ])
      expect([query, await codeFor(api, query)]).toEqual([query, 'FORBIDDEN']);
  });

  test('holds what the scope, the application and the user all have, and loses it with any of them', async () => {
    const all = ['users:read', 'users:write', 'audit:read'];
    const app = await connectApplication(t.admin, { scopes: all });
    const visitor = new Visitor(await userWith(t.admin, ['users:read', 'users:write', 'access:read']));
    expect(await errorOf(app, visitor, { scope: 'access:read' })).toBe('invalid_scope');
    const held = async (api) =>
      (await api.ask('{ permissions { name isHeld } }')).flatMap(({ name, isHeld }) => (isHeld ? name : []));
    const narrow = apiWith(t, await logInTo(app, visitor, { scope: 'users:read', resource: `${t.url}/graphql` }));
    const api = apiWith(t, await logInTo(app, visitor, { scope: all.join(' ') }));
    expect([await held(narrow), await held(api)]).toEqual([['users:read'], ['users:read', 'users:write']]);
    expect(await api.ask('{ me { id } }')).toBeNull();

    const other = await t.admin.createUser();
    await setUserPassword(api, other.id);
    const { nodes } = await t.admin.ask(
      `{ auditEvents(subjectId: "${other.id}") { nodes { actorId details { name value } } } }`,
    );
    expect(nodes[0]).toEqual({ actorId: visitor.user.id, details: [{ name: 'viaApplicationId', value: app.id }] });

    await updateApplication(t.admin, app.id, { scopes: ['users:read'] });
    expect(await held(api)).toEqual(['users:read']);
    await t.admin.must(REVOKE, { input: { roleId: visitor.user.roleId, userId: visitor.user.id } });
    expect(await held(api)).toEqual([]);
  });

  test('with every permission neither takes its user over nor makes a credential that outlasts it', async () => {
    const app = await connectApplication(t.admin, { scopes: ['*'], permissions: ['users:read'] });
    const visitor = new Visitor(await userWith(t.admin, ['*']));
    const { id } = visitor.user;
    const api = apiWith(t, await logInTo(app, visitor, { scope: '*' }));
    for (const field of [
      `setUserPassword(id: "${id}", password: "${PASSWORD}")`,
      `updateUser(id: "${id}", input: {email: "${uniqueEmail()}"})`,
      `eraseUser(id: "${id}")`,
      'createApiKey(input: {name: "a", permissions: []})',
      'createApplication(input: {name: "a", redirectUris: [], permissions: ["users:read"]})',
      'createApplication(input: {name: "a", redirectUris: [], scopes: ["*"], isTrusted: true})',
      `renewApplicationSecret(id: "${app.id}")`,
    ])
      expect([field, await codeFor(api, `mutation { ${field} { __typename } }`)]).toEqual([field, 'FORBIDDEN']);
  });

  test('from client credentials has the permissions of the application itself, and can invite', async () => {
    const app = await connectApplication(t.admin, { scopes: ['audit:read'], permissions: ['users:write'] });
    expect(await failureOf(openid.clientCredentialsGrant(app.config, { scope: 'audit:read' }))).toBe('invalid_scope');
    const tokens = await openid.clientCredentialsGrant(app.config, { scope: 'users:write me:read' });
    const api = apiWith(t, tokens);
    expect([(await api.createUser()).id, await api.ask('{ me { id } }')]).toEqual([expect.any(String), null]);
    expect((await t.app.authenticator.identityOf(t.app.database.orm, app.id)).rights.has('users:write')).toBe(true);
    await openid.tokenRevocation(app.config, tokens.access_token);
    expect(await isSignedIn(api)).toBe(false);
  });
});

describe('one session', () => {
  test.each(
    Object.entries({
      'a logout': ({ user }) => attempt(user, 'logout'),
      'a new password': ({ user }) => setUserPassword(t.admin, user.id),
      'a deactivation': ({ user }) => t.admin.updateUser(user.id, { status: 'INACTIVE' }),
      'an erasure': ({ user }) => attempt(t.admin, `eraseUser(id: "${user.id}")`),
      'a revoked consent': ({ user }, app) => revoke(user, user.id, app),
    }),
  )('%s ends the tokens and the subscriptions of an application, which is told once', async (_, end) => {
    const endpoint = await startEndpoint();
    const app = await connectApplication(t.admin, { backchannelLogoutUrl: endpoint.url });
    const visitor = await newVisitor();
    await logInTo(app, visitor);
    const tokens = await logInTo(app, visitor, { scope: 'openid offline_access me:read', prompt: 'consent' });
    const socket = apiWith(t, tokens).socket();
    await socket.connected;

    await end(visitor, app);
    expect(await isSignedIn(apiWith(t, tokens))).toBe(false);
    expect(await socket.closed).toBeGreaterThanOrEqual(4400);
    expect(await failureOf(openid.fetchUserInfo(app.config, tokens.access_token, visitor.user.id))).toBe(
      'invalid_token',
    );
    expect(await failureOf(openid.refreshTokenGrant(app.config, tokens.refresh_token))).toBe('invalid_grant');

    await eventually(async () =>
      expect(await t.sql`select from openid_grants where application_id = ${app.id}`).toHaveLength(0),
    );
    const keys = createRemoteJWKSet(new URL(app.config.serverMetadata().jwks_uri));
    const { payload } = await jwtVerify(endpoint.forms[0].get('logout_token'), keys, {
      issuer: t.url,
      audience: app.id,
      typ: 'logout+jwt',
    });
    expect(endpoint.forms).toHaveLength(1);
    expect(payload).toMatchObject({ sub: visitor.user.id, sid: tokens.claims().sid });
    expect(payload.events).toEqual({ 'http://schemas.openid.net/event/backchannel-logout': {} });
  });

  test('a disabled application has no tokens that work until it is enabled again', async () => {
    const app = await connectApplication(t.admin);
    const api = apiWith(t, await logInTo(app, await newVisitor(), { scope: 'me:read' }));
    for (const isEnabled of [true, false, true]) {
      await updateApplication(t.admin, app.id, { isEnabled });
      expect(await isSignedIn(api)).toBe(isEnabled);
    }
    await attempt(t.admin, `deleteApplication(id: "${app.id}")`);
    expect(await isSignedIn(api)).toBe(false);
  });

  test("an application's ID token ends its session, and without one the user is asked", async () => {
    const app = await connectApplication(t.admin, { postLogoutRedirectUris: [AFTER_LOGOUT] });
    const [visitor, bystander] = [await newVisitor(), await newVisitor()];
    const { id_token } = await logInTo(app, visitor);
    const urlWith = (more) =>
      openid.buildEndSessionUrl(app.config, { post_logout_redirect_uri: AFTER_LOGOUT, state: 's', ...more });
    const asking = { view: 'log-out', returnTo: `${AFTER_LOGOUT}?state=s` };

    expect(await pageDataOf(await visitor.open(urlWith({})))).toMatchObject(asking);
    for (const wrong of [
      { id_token_hint: `${id_token}x` },
      { id_token_hint: id_token, post_logout_redirect_uri: 'https://example.org/' },
    ])
      expect(await pageDataOf(await visitor.open(urlWith(wrong)))).toMatchObject({
        refusal: { code: 'invalid_request' },
      });
    expect(await isSignedIn(visitor.user)).toBe(true);

    expect(String(await visitor.next(urlWith({ id_token_hint: id_token })))).toBe(asking.returnTo);
    expect(await pageDataOf(await bystander.open(urlWith({ id_token_hint: id_token })))).toMatchObject(asking);
    expect([await isSignedIn(visitor.user), await isSignedIn(bystander.user)]).toEqual([false, true]);
  });

  test("a second login in the browser takes the same user's applications along, and logs another's out", async () => {
    const app = await connectApplication(t.admin);
    async function logInAgain(visitor: Visitor, { user }) {
      const browser = t.stranger.with({ headers: { ...WITH_COOKIE, cookie: visitor.cookie } });
      expect((await browser.tryLogin(user.email)).userErrors).toEqual([]);
    }
    const [same, other] = [await newVisitor(), await newVisitor()];
    const [kept, lost] = [await logInTo(app, same), await logInTo(app, other)];
    await logInAgain(same, same.user);
    await logInAgain(other, await t.stranger.signUp());
    expect([await isSignedIn(same.user), await isSignedIn(other.user)]).toEqual([false, false]);
    expect([await isActive(app, kept.refresh_token), await isActive(app, lost.refresh_token)]).toEqual([true, false]);

    await fetch(openid.buildEndSessionUrl(app.config, { id_token_hint: kept.id_token }));
    expect(await t.sql`select from sessions where user_id = ${same.user.id}`).toHaveLength(0);
  });

  test('a user sees and revokes what they have let in, and is then asked again', async () => {
    const [app, visitor] = [await connectApplication(t.admin), await newVisitor()];
    const { id } = visitor.user;
    for (const scope of ['openid', 'email']) await logInTo(app, visitor, { scope });
    const query = `{ user(id: "${id}") { consents { nodes { applicationName scopes } } } }`;
    const consent = { applicationName: app.name, scopes: ['email', 'openid'] };
    expect(await visitor.user.ask(query)).toEqual({ consents: { nodes: [consent] } });
    expect(await (await createKey(t.admin, ['users:read'])).ask(query)).toEqual({ consents: null });
    const data = JSON.parse(await visitor.user.ask('{ personalData }'));
    expect(data).toMatchObject({ consents: [consent], applicationLogins: [{ applicationId: app.id }, {}] });

    expect([await revoke(t.admin, id, app), await revoke(t.admin, id, app)]).toEqual([[], ['applicationId NOT_FOUND']]);
    expect(await errorOf(app, visitor, { prompt: 'none' })).toBe('consent_required');
  });

  test('keeps the grants that were used last', async () => {
    const [app, visitor] = [await connectApplication(t.admin, { isTrusted: true }), await newVisitor()];
    const [first, second] = [await logInTo(app, visitor), await logInTo(app, visitor)];
    await openid.refreshTokenGrant(app.config, first.refresh_token);
    const { url } = await beginLogin(app);
    for (let count = 2; count <= MAX_GRANTS; count++) await visitor.next(url);
    expect([await isActive(app, first.access_token), await isActive(app, second.access_token)]).toEqual([true, false]);
  });
});

test('with time, logouts are retried, keys rotate, a refreshing application keeps its session, and the rest expires', async () => {
  const { admin, stranger, app: server, sql, url, logs, advanceClock } = await startApp({ OPENID_REGISTRATION: 'on' });
  const endpoint = await startEndpoint(1);
  const app = await connectApplication(admin, { backchannelLogoutUrl: endpoint.url });
  const [busy, idle] = [new Visitor(await stranger.signUp()), new Visitor(await stranger.signUp())];
  let tokens = await logInTo(app, busy, { scope: 'openid me:read' });
  await logInTo(app, idle);
  const body = JSON.stringify({ redirect_uris: ['cursor://example/callback'] });
  await stranger.fetch('/oauth/register', { method: 'POST', body, headers: { 'content-type': 'application/json' } });
  expect(await sql`select from applications`).toHaveLength(2);

  const keyIds = async () => (await (await fetch(`${url}/oauth/jwks`)).json()).keys.map(({ kid }) => kid);
  const former = await keyIds();
  await admin.must(`mutation { rotateSigningKey { ${ERRORS} } }`);
  expect(await keyIds()).toEqual([former[0], expect.any(String), former[1], expect.any(String)]);
  advanceClock(16 * MINUTE);
  expect(await isSignedIn(apiWith({ url }, tokens))).toBe(false);

  // A client that has not seen the former keys, as one would not after twenty days.
  const connect = () =>
    openid.discovery(new URL(url), app.id, app.secret, undefined, { execute: [openid.allowInsecureRequests] });
  for (const days of [20, 20]) {
    advanceClock(days * DAY);
    await server.housekeeping.run();
    tokens = await openid.refreshTokenGrant(await connect(), tokens.refresh_token);
  }
  expect((await keyIds()).filter((id) => former.includes(id))).toEqual([]);
  await jwtVerify(tokens.id_token, createRemoteJWKSet(new URL(`${url}/oauth/jwks`)));
  expect(await sql`select from applications`).toHaveLength(1);

  await eventually(async () => {
    advanceClock(1000);
    await server.database.transaction((tx) => server.accessChanges.record(tx, [idle.user.id]));
    expect(await sql`select user_id from openid_grants`).toEqual([{ user_id: busy.user.id }]);
  });
  expect(endpoint.forms.map((form) => decodeJwt(form.get('logout_token')).sub)).toEqual([idle.user.id, idle.user.id]);
  expect(logs.join('')).toContain('It answered 500.');
});

describe('in production', () => {
  const ISSUER = 'https://example.com/users';
  const PRODUCTION = { NODE_ENV: 'production', BCRYPT_COST: '10', SIGNUP_COUNTRIES: '*' };

  test('two instances behind a proxy with a path take the steps of a login in turn, and a logout reaches both', async () => {
    const settings = { ...PRODUCTION, PUBLIC_URL: ISSUER, OPENID_RESOURCES: 'https://orders.example.com' };
    const one = await startApp(settings);
    const instances = [one, await startApp({ ...settings, DATABASE_URL: one.DATABASE_URL })];
    let turn = 0;
    const balanced = (url, init) => fetch(url.replace(ISSUER, instances[turn++ % 2].url), init);
    const keySets = await Promise.all(instances.map(async ({ url }) => (await fetch(`${url}/oauth/jwks`)).json()));
    expect(keySets[0]).toEqual(keySets[1]);
    const metadata = await one.stranger.fetch('/.well-known/oauth-authorization-server/users');
    expect(await metadata.json()).toMatchObject({ issuer: ISSUER, token_endpoint: `${ISSUER}/oauth/token` });

    const app = await connectApplication(one.admin, {}, { [openid.customFetch]: balanced }, ISSUER);
    const visitor = Object.assign(new Visitor(), { fetch: balanced });
    const { url, finish } = await beginLogin(app, { scope: 'openid me:read' });
    const begun = await visitor.open(url);
    expect(begun.headers.getSetCookie()).toEqual([
      expect.stringMatching(/path=\/users\/oauth\/authorize\/.*secure; httponly/),
    ]);
    visitor.become(await one.stranger.signUp(), '__Host-rollcall_session');
    const first = await finish(
      await visitor.follow(new URL(begun.headers.get('location')).searchParams.get('returnTo')),
    );
    const tokens = await openid.refreshTokenGrant(app.config, first.refresh_token);
    for (const instance of instances) expect(await isSignedIn(apiWith(instance, tokens))).toBe(true);
    expect(await errorOf(app, visitor, { resource: 'https://example.org/' })).toBe('invalid_target');
    expect(await errorOf(app, visitor, { resource: 'https://orders.example.com' })).toBeNull();
    expect((await one.stranger.fetch('/oauth/register', { method: 'POST' })).status).toBe(404);

    await attempt(visitor.user, 'logout');
    await eventually(async () => expect(await isSignedIn(apiWith(instances[1], tokens))).toBe(false));
  });

  test('without PUBLIC_URL there is no provider, and the answer says why', async () => {
    const { stranger } = await startApp(PRODUCTION);
    expect(await stranger.ask('{ openIdIssuer }')).toBeNull();
    const response = await stranger.fetch('/.well-known/openid-configuration');
    expect([response.status, (await response.json()).error_description]).toEqual([
      404,
      expect.stringContaining('PUBLIC_URL'),
    ]);
  });
});

test('guesses at device codes and secrets are limited, and the requests of a known application are not', async () => {
  const { admin, stranger } = await startApp({ RATE_LIMITS: 'on', STRANGER_REQUESTS_PER_MINUTE: '20' });
  const guesses = [];
  for (let count = 0; count <= 10; count++)
    guesses.push(await codeFor(admin, '{ deviceRequest(userCode: "x") { scopes } }'));
  expect(guesses.slice(9)).toEqual([undefined, 'RATE_LIMITED']);

  const { id, secret } = await connectApplication(admin);
  async function lastOfMany(client_secret: string) {
    const body = new URLSearchParams({ client_id: id, client_secret, token: 'x' });
    for (let count = 0; count < 20; count++) await stranger.fetch('/oauth/introspect', { method: 'POST', body });
    const response = await stranger.fetch('/oauth/introspect', { method: 'POST', body });
    return [response.status, (await response.json()).error];
  }
  expect([await lastOfMany(secret), await lastOfMany('wrong')]).toEqual([
    [200, undefined],
    [429, 'temporarily_unavailable'],
  ]);
});
