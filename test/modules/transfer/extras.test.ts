import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { Secret, TOTP } from 'otpauth';
import { exportUsers } from '../../../src/modules/transfer/export.js';
import { createGroup, createRole, GRANT, userWith } from '../../support/access.js';
import { startApp } from '../../support/app.js';
import { ERRORS, PASSWORD, problems } from '../../support/client.js';
import { importText } from '../../support/transfer.js';
import { ANA, BO, CREATED, FIREBASE, keycloakPassword, LDIF, MILLISECONDS } from './exports-of-others.js';

const OTP = { secret: Secret.fromUTF8('a key as it is written'), algorithm: 'SHA256', digits: 8, period: 60 };
const REALM = JSON.stringify({
  realm: 'shop',
  roles: { realm: ['editor', 'unused', 'offline_access', 'administrator'].map((name) => ({ name })) },
  groups: [
    {
      path: '/staff',
      realmRoles: ['editor'],
      subGroups: [{ path: '/staff/kitchen', clientRoles: { till: ['open'] } }],
    },
    { path: '/Admins' },
  ],
  users: [
    {
      ...{ username: 'ana', email: ANA, enabled: true, groups: ['/staff/kitchen', '/Admins'] },
      ...{
        realmRoles: ['default-roles-shop', 'Administrator', 'users:write'],
        clientRoles: { 'realm-management': ['realm-admin'] },
      },
      federatedIdentities: [{ identityProvider: 'github', userId: '17' }],
      credentials: [
        {
          type: 'otp',
          secretData: '{"value":"a key as it is written"}',
          credentialData: '{"subType":"totp","digits":8,"period":60,"algorithm":"HmacSHA256"}',
        },
        keycloakPassword,
      ],
    },
  ],
});

async function startWithProvider(settings = {}) {
  const t = await startApp(settings);
  await t.admin.must(
    `mutation { createIdentityProvider(input: {kind: GITHUB, name: "GitHub", slug: "hub", clientId: "a", clientSecret: "b"}) { ${ERRORS} } }`,
  );
  return t;
}

async function accessOf({ admin }, email: string) {
  const { nodes } = await admin.ask(
    `{ users(filter: {email: {eq: "${email}"}}) { nodes { lastLoginAt identities { providerSlug subject } groups { nodes { name } } roles { nodes { name permissions } } } } }`,
  );
  const [{ groups, roles, ...rest }] = nodes;
  return {
    ...rest,
    groups: groups.nodes.map(({ name }) => name).sort(),
    roles: roles.nodes.map(({ name, permissions }) => [name, ...permissions].join(' ')).sort(),
  };
}

async function expectSecondFactor({ stranger }) {
  expect(problems(await stranger.tryLogin(ANA))).toEqual(['code SECOND_FACTOR_REQUIRED']);
  const code = new TOTP(OTP).generate();
  await stranger.login(ANA, PASSWORD, { code });
  expect(problems(await stranger.tryLogin(ANA, PASSWORD, { code }))).toEqual(['code INVALID_CREDENTIALS']);
}

test("a second factor and an identity come along, and access only on request and without Rollcall's permissions", async () => {
  const t = await startWithProvider();
  await t.admin.must(GRANT, {
    input: { roleId: await createRole(t.admin, ['users:read']), groupId: await createGroup(t.admin, [], 'admins') },
  });
  const after = await t.admin.changeCursor();
  await importText(t, REALM);
  expect(await accessOf(t, ANA)).toMatchObject({
    identities: [{ providerSlug: 'hub', subject: '17' }],
    groups: [],
    roles: [],
  });
  expect(
    (await t.admin.ask(`{ changes(after: "${after}") { nodes { type } } }`)).nodes.map(({ type }) => type),
  ).toEqual(['USER_CREATED', 'CREDENTIAL_ADDED', 'CREDENTIAL_ADDED']);
  await expectSecondFactor(t);

  const { remarks } = await importText(t, REALM, { withAccess: true, onConflict: 'update' });
  expect(remarks).toEqual([{ kind: 'ownPermissions', count: 1, examples: [ANA] }]);
  expect(await accessOf(t, ANA)).toMatchObject({
    groups: ['staff/kitchen'],
    roles: ['editor', 'till/open', 'users:write'],
  });
  expect((await t.admin.ask('{ roles(search: "unused") { totalCount } }')).totalCount).toBe(1);

  await t.sql`delete from users where email = ${ANA}`;
  await importText(t, LDIF, { withAccess: true });
  expect([(await accessOf(t, ANA)).groups, (await accessOf(t, BO)).groups]).toEqual([['cooks'], []]);
});

test.each(['csv', 'jsonl'])(
  'an export as %s carries everything to another Rollcall, whose keys are stored encrypted',
  async (format) => {
    const [from, to] = await Promise.all([
      startWithProvider({ ADMIN_EMAIL: 'former@example.com' }),
      startWithProvider(),
    ]);
    await importText(from, REALM, { withAccess: true });
    const bo = {
      localId: 'b',
      email: BO,
      passwordHash: FIREBASE.hash,
      salt: FIREBASE.salt,
      lastSignedInAt: MILLISECONDS,
      roles: [{ name: 'Cook', permissions: ['stove:use', '*'] }],
    };
    await importText(from, JSON.stringify(bo), { hashConfig: FIREBASE.config, withAccess: true });

    const output = new PassThrough();
    const options = { format, withCredentials: true, withAccess: true, signal: new AbortController().signal };
    const [file] = await Promise.all([text(output), exportUsers(from.app, output, options)]);
    expect(await importText(to, file, { withAccess: true })).toMatchObject({
      problems: [],
      created: 3,
      ignoredColumns: [],
    });
    expect(await importText(to, file, { withAccess: true, onConflict: 'update' })).toMatchObject({
      problems: [],
      skipped: 3,
    });

    expect(await accessOf(to, ANA)).toEqual(await accessOf(from, ANA));
    expect((await accessOf(to, 'former@example.com')).roles).toEqual([]);
    expect(await accessOf(to, BO)).toMatchObject({ lastLoginAt: CREATED, roles: ['Cook stove:use'] });
    const stored = JSON.stringify(
      await to.sql`select password_hash from users union all select secret from hash_keys union all select secret from second_factors`,
    );
    for (const secret of [FIREBASE.signerKey.toString('base64url').slice(0, 20), OTP.secret.base32])
      expect(stored).not.toContain(secret);
    await expectSecondFactor(to);
    await to.stranger.login(BO);
  },
);

test('over HTTP, a help desk imports with a second file, and gives neither access nor a way into a stored account', async () => {
  const t = await startWithProvider();
  const [desk, { email }] = [await userWith(t.admin, ['users:write']), await t.admin.createUser()];
  async function post(fields: object) {
    const body = new FormData();
    body.append('accounts', new Blob(['userId,providerId,accountId\na,github,1\nb,github,2']), 'accounts');
    body.append('file', new Blob([`id,name,email,emailVerified,image\na,A,${ANA},t,\nb,B,${email},t,`]), 'users');
    for (const [name, value] of Object.entries(fields)) body.append(name, value);
    const lines = await (await desk.fetch('/import', { method: 'POST', body })).text();
    return Object.assign(
      {},
      ...lines
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    );
  }
  expect((await post({ withAccess: 'true' })).errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  expect(await post({ onConflict: 'update', skipInvalid: 'true' })).toMatchObject({
    source: 'better-auth',
    invalid: { line: 3 },
    summary: { created: 1, updated: 0 },
  });
  expect([(await accessOf(t, ANA)).identities.length, (await accessOf(t, email)).identities.length]).toEqual([1, 0]);
});
