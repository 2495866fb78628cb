import { expect, test } from '@jest/globals';
import { COMMAND_LINE_ID } from '../../../src/modules/applications/command-line.js';
import { userWith } from '../../support/access.js';
import { attempt } from '../../support/account.js';
import { sharedApp } from '../../support/app.js';
import { CALLBACK, createApplication, tryCreateApplication, updateApplication } from '../../support/applications.js';
import { problems } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';

const t = sharedApp({ NODE_ENV: 'production', BCRYPT_COST: '10', SIGNUP_COUNTRIES: '*' });

test('an application is made with safe defaults, changed, named in the audit log and deleted', async () => {
  const { id, secret, ...made } = await createApplication(t.admin, { name: ' Wiki ' });
  expect(made).toMatchObject({ name: 'Wiki', origin: 'OPERATOR', isPublic: false, isTrusted: false });
  expect(made).toMatchObject({ requiresPkce: true, idTokenAlgorithm: 'RS256', scopes: [], permissions: [] });
  expect(await everythingStored(t.sql)).not.toContain(secret);
  expect((await createApplication(t.admin, { isPublic: true })).secret).toBeNull();

  await updateApplication(t.admin, id, { isTrusted: true, scopes: ['users:read'] });
  const { application } = await updateApplication(t.admin, id, { isTrusted: null });
  expect(application).toMatchObject({ isTrusted: false, scopes: ['users:read'], redirectUris: [CALLBACK] });
  expect(await t.admin.ask(`{ names(ids: ["${id}"]) { name } }`)).toEqual([{ name: 'Wiki' }]);

  expect(await attempt(t.admin, `deleteApplication(id: "${id}")`)).toEqual([]);
  expect(await attempt(t.admin, `deleteApplication(id: "${id}")`)).toEqual(['id NOT_FOUND']);
  const { nodes } = await t.admin.ask(`{ auditEvents(subjectId: "${id}") { nodes { action } } }`);
  expect(nodes.map(({ action }) => action.slice(12))).toEqual(['DELETED', 'UPDATED', 'UPDATED', 'CREATED']);
});

test.each([
  '/callback',
  'app.example.com/callback',
  'localhost:3000/callback',
  'https:app.example.com',
  'https://app.example.com/#top',
  'https://*.example.com/',
  'https://me:secret@app.example.com/',
  'https://app.example.com/a b',
  'JavaScript:alert(1)',
  'data:text/html,x',
  'http://app.example.com/callback',
  `https://app.example.com/${'a'.repeat(2000)}`,
])('the redirect URI %.40s is refused', async (uri) => {
  const payload = await tryCreateApplication(t.admin, { redirectUris: [uri], postLogoutRedirectUris: [uri] });
  expect(problems(payload)).toEqual(['redirectUris INVALID', 'postLogoutRedirectUris INVALID']);
});

test('all other mistakes are named at once', async () => {
  const payload = await tryCreateApplication(t.admin, {
    name: ' ',
    isPublic: true,
    redirectUris: ['com.example.app:/callback', 'https://localhost/callback'],
    backchannelLogoutUrl: 'http://127.0.0.1/logout',
    scopes: ['two words'],
    permissions: ['users:read'],
    requiresPkce: false,
  });
  expect(payload.userErrors.map(({ field }) => field)).toEqual([
    'name',
    'redirectUris',
    'backchannelLogoutUrl',
    'scopes',
    'permissions',
    'requiresPkce',
  ]);
});

test('nobody makes or controls an application that could get more than they hold', async () => {
  const manager = await userWith(t.admin, ['applications:manage']);
  const own = await createApplication(manager);
  for (const more of [{ scopes: ['users:write'] }, { permissions: ['*'] }, { isTrusted: true }]) {
    await expect(tryCreateApplication(manager, more)).rejects.toThrow('FORBIDDEN');
    await expect(updateApplication(manager, own.id, more)).rejects.toThrow('FORBIDDEN');
    const { id } = await createApplication(t.admin, more);
    await expect(updateApplication(manager, id, { redirectUris: [] })).rejects.toThrow('FORBIDDEN');
    for (const verb of ['renewApplicationSecret', 'deleteApplication'])
      await expect(attempt(manager, `${verb}(id: "${id}")`)).rejects.toThrow('FORBIDDEN');
  }
});

test('the built-in application can only be disabled', async () => {
  expect(problems(await updateApplication(t.admin, COMMAND_LINE_ID, { isTrusted: true }))).toEqual(['id INVALID']);
  expect(await attempt(t.admin, `deleteApplication(id: "${COMMAND_LINE_ID}")`)).toEqual(['id INVALID']);
  await updateApplication(t.admin, COMMAND_LINE_ID, { isEnabled: false });
  expect(await t.admin.ask('{ applications(origin: BUILT_IN) { nodes { id isEnabled } } }')).toEqual({
    nodes: [{ id: COMMAND_LINE_ID, isEnabled: false }],
  });
});
