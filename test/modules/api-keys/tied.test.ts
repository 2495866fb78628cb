import { expect, test } from '@jest/globals';
import { createGroup, createRole, GRANT, JOIN, LEAVE, REVOKE, userWith } from '../../support/access.js';
import { attempt } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { Client, codeOf, ERRORS } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { changeWebhook, createWebhook, readWebhook, startReceiver } from '../../support/receiver.js';

const t = sharedApp({ WEBHOOK_ALLOW_PRIVATE: 'true' });
const CREATE = `mutation ($permissions: [String!]!, $isTied: Boolean) {
  createApiKey(input: {name: "Script", permissions: $permissions, isTiedToCreator: $isTied}) { secret ${ERRORS} } }`;
const keyOf = async (creator, permissions: string[], isTied = true) =>
  new Client(t.url, (await creator.must(CREATE, { permissions, isTied })).secret);
const reading = async (key) => codeOf(await key.request('{ users(first: 1) { nodes { id } } }')) ?? 'allowed';
const revoke = ({ id, roleId }) => t.admin.must(REVOKE, { input: { roleId, userId: id } });

test('a tied key follows its creator on another instance, and an untied one does not', async () => {
  const { url } = await startApp({ DATABASE_URL: t.DATABASE_URL });
  const creator = await userWith(t.admin, ['access:manage']);
  const membership = { groupId: await createGroup(t.admin, [creator.id]), userIds: [creator.id] };
  await t.admin.must(GRANT, {
    input: { roleId: await createRole(t.admin, ['users:read']), groupId: membership.groupId },
  });
  const key = (await keyOf(creator, ['users:read'])).with({ url });
  const untied = await keyOf(creator, ['users:read'], false);
  const watching = key.watch({ after: await t.admin.changeCursor() });
  await t.admin.createUser();
  await watching.next();

  await t.admin.must(LEAVE, membership);
  expect(await watching.closed).toBe(4403);
  expect([await reading(key), await reading(untied)]).toEqual(['FORBIDDEN', 'allowed']);
  await t.admin.must(JOIN, membership);
  await eventually(async () => expect(await reading(key)).toBe('allowed'));
  expect(codeOf(await key.request('{ apiKeys { totalCount } }'))).toBe('FORBIDDEN');
});

test('a key with everything keeps what its creator has left, and makes no keys', async () => {
  const creator = await userWith(t.admin, ['*']);
  const key = await keyOf(creator, ['*']);
  expect(codeOf(await key.request(CREATE, { permissions: [] }))).toBe('FORBIDDEN');
  await key.must(GRANT, { input: { roleId: await createRole(t.admin, ['users:read']), userId: creator.id } });
  await revoke(creator);
  expect(await reading(key)).toBe('allowed');
  expect(codeOf(await key.request(GRANT, { input: { roleId: creator.roleId, userId: creator.id } }))).toBe('FORBIDDEN');
});

test('it works only while its creator is active, even one without a session', async () => {
  const creator = await userWith(t.admin, ['access:manage', 'users:read']);
  const key = await keyOf(creator, ['users:read']);
  await attempt(creator, 'logout');
  const steps = [
    [() => t.admin.updateUser(creator.id, { status: 'ACTIVE' }), 'allowed'],
    [() => t.admin.updateUser(creator.id, { status: 'INACTIVE' }), 'UNAUTHENTICATED'],
    [() => t.admin.updateUser(creator.id, { status: 'ACTIVE' }), 'allowed'],
    [() => t.admin.deleteUser(creator.id), 'UNAUTHENTICATED'],
    [() => t.admin.restoreUser(creator.id), 'allowed'],
    [() => attempt(t.admin, `eraseUser(id: "${creator.id}")`), 'UNAUTHENTICATED'],
  ] as const;
  for (const [step, expected] of steps) {
    await step();
    expect(await reading(key)).toBe(expected);
  }
  expect((await t.admin.ask('{ apiKeys(first: 1) { nodes { isTiedToCreator revokedAt } } }')).nodes).toEqual([
    { isTiedToCreator: true, revokedAt: expect.any(String) },
  ]);
});

test('a webhook that it made or redirected stops with its creator, until someone takes it over', async () => {
  const permissions = ['access:manage', 'users:read', 'webhooks:manage'];
  const creator = await userWith(t.admin, permissions);
  const key = await keyOf(creator, permissions);
  const receiver = await startReceiver();
  const made = (await createWebhook(key, { url: receiver.url })).webhook;
  const redirected = (await createWebhook(t.admin, { url: `${receiver.url}/first` })).webhook;
  await changeWebhook(key, 'update', redirected.id, `input: {url: "${receiver.url}"}`);
  await t.admin.createUser();
  await receiver.received(2);

  await revoke(creator);
  const later = await t.admin.createUser();
  for (const { id } of [made, redirected])
    await eventually(async () => expect((await readWebhook(t.admin, id)).disabledReason).toBe('ACCESS_LOST'));
  expect(receiver.requests).toHaveLength(2);

  await changeWebhook(t.admin, 'resume', made.id);
  expect((await receiver.received(3))[2].raw).toContain(later.id);
  expect(await t.admin.ask(`{ webhook(id: "${made.id}") { tiedToUserId } }`)).toEqual({ tiedToUserId: null });
});
