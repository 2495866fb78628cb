import { expect, test } from '@jest/globals';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { MODULES } from '../../../src/app.js';
import { MAX_TOKEN_BYTES } from '../../../src/modules/sessions/token-claims.js';
import { createGroup, createRole, GRANT } from '../../support/access.js';
import { isSignedIn } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { PASSWORD } from '../../support/client.js';

const audience = 'https://api.example.com';
const t = sharedApp({ TOKEN_AUDIENCE: audience, TOKEN_CLAIMS: 'email, roles, groups, appMetadata' });
const refreshed = async (me) => t.stranger.signedIn(await me.tryRefresh());

test('a service finds the audience and the chosen claims, as of the last refresh', async () => {
  const me = await t.stranger.signUp();
  const { email } = me.user;
  expect(decodeJwt(me.token)).toMatchObject({ email, email_verified: false, roles: [], groups: [], app_metadata: {} });

  const groupId = await createGroup(t.admin, [me.id], 'Sales');
  await t.admin.must(GRANT, { input: { roleId: await createRole(t.admin, [], 'Seller'), groupId } });
  await t.admin.must(GRANT, { input: { roleId: await createRole(t.admin, [], 'Buyer'), userId: me.id } });
  await t.admin.must(GRANT, {
    input: { roleId: await createRole(t.admin, [], 'Owner'), userId: me.id, resource: 'shop:1' },
  });
  await t.admin.updateUser(me.id, { emailVerified: true, appMetadata: { sub: 'someone else' } });

  const keys = createRemoteJWKSet(new URL('/.well-known/jwks.json', t.url));
  const { payload } = await jwtVerify((await refreshed(me)).token, keys, { audience });
  expect(payload).toMatchObject({
    sub: me.id,
    aud: audience,
    email_verified: true,
    roles: ['Buyer', 'Seller'],
    groups: ['Sales'],
    app_metadata: { sub: 'someone else' },
  });
  expect(payload).not.toHaveProperty('omitted_claims');

  await me.updateUser(me.id, { email: `new.${email}` });
  expect(decodeJwt((await refreshed(me)).token)).toMatchObject({ email: `new.${email}`, email_verified: false });
});

test('a user without an email gets neither of its claims', async () => {
  await t.admin.createUser({ email: null, username: 'nomail', password: PASSWORD });
  expect(Object.keys(decodeJwt((await t.stranger.login('nomail')).token)).join()).not.toContain('email');
});

test('a token can fill its limit, and past that the largest claim is left out and named', async () => {
  const me = await t.stranger.signUp();
  const withNote = async (note: string) => {
    await t.admin.updateUser(me.id, { appMetadata: { note } });
    return t.stranger.login(me.user.email);
  };
  const room = 2922 - JSON.stringify(decodeJwt((await withNote('')).token)).length;
  const fullest = await withNote('x'.repeat(room));
  expect(decodeJwt(fullest.token)).toHaveProperty('app_metadata');
  expect(fullest.token.length).toBeLessThanOrEqual(MAX_TOKEN_BYTES);
  expect(await isSignedIn(fullest)).toBe(true);
  expect(await fullest.socket().run('{ me { id } }').next()).toEqual({ id: me.id });

  const past = decodeJwt((await withNote(`${'x'.repeat(room - 1)}é`)).token);
  expect(past).toMatchObject({ email: me.user.email, roles: [], omitted_claims: ['app_metadata'] });
  expect(past).not.toHaveProperty('app_metadata');
});

test('without the settings a token is as released, and works where they are set', async () => {
  const { admin } = await startApp({ DATABASE_URL: t.DATABASE_URL });
  expect(Object.keys(decodeJwt(admin.token)).sort()).toEqual(['exp', 'iat', 'iss', 'sid', 'sub']);
  expect(await isSignedIn(admin.with({ url: t.url }))).toBe(true);
});

test('an unknown claim and an overlong audience stop the start', () => {
  expect(() => MODULES.readSettings({ TOKEN_CLAIMS: 'email,phone' })).toThrow(
    /TOKEN_CLAIMS.*email, roles, groups, appMetadata/,
  );
  expect(() => MODULES.readSettings({ TOKEN_AUDIENCE: 'a'.repeat(500) })).toThrow(/TOKEN_AUDIENCE.*500 bytes/);
});
