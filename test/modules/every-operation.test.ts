import { beforeAll, describe, expect, test } from '@jest/globals';
import { getNamedType, isObjectType, type GraphQLObjectType } from 'graphql';
import { MODULES } from '../../src/app.js';
import { createSchema } from '../../src/server/schema.js';
import { createGroup, createKey, createRole, GRANT } from '../support/access.js';
import { sharedApp } from '../support/app.js';
import { codeOf, PASSWORD, uniqueEmail, uniqueName } from '../support/client.js';
import { createWebhook, startReceiver } from '../support/receiver.js';

const t = sharedApp({ WEBHOOK_ALLOW_PRIVATE: 'true', PUBLIC_DIRECTORY: 'users' });

/** `user` owns what an operation names, and is in its group. The key holds `users:read` and nothing else. */
const CALLERS = ['stranger', 'user', 'other', 'key', 'admin'];
const ANYONE = CALLERS.join(' ');
const [SIGNED_IN, USERS, READERS, SELF_OR_READERS, SELF, ADMIN] = [
  'user other key admin',
  'user other admin',
  'key admin',
  'user key admin',
  'user admin',
  'admin',
];

const ORDER = 'input: {cartValue: 1, deliveryDistance: 1, numberOfItems: 1}';
const GRANT_INPUT = 'input: {roleId: $role, userId: $user}';
const BOTH_FACTORS = 'password: $password, code: "1"';

/** By field: who may, and its arguments. Everyone else must be refused. */
const ROWS: Record<string, [allowed: string, args?: string]> = {
  'Query.me': [ANYONE],
  'Query.user': [SELF_OR_READERS, 'id: $user'],
  'Query.users': [READERS],
  'Query.publicUser': [ANYONE, 'id: $user'],
  'Query.publicUserByUsername': [ANYONE, 'username: "x"'],
  'Query.publicUsers': [SIGNED_IN],
  'Query.changeCursor': [SIGNED_IN],
  'Query.userChanges': [SELF_OR_READERS, 'userId: $user'],
  'Query.sessions': [USERS],
  'Query.personalData': [USERS],
  'Query.signUpChallenge': [ANYONE],
  'Query.can': [SELF, 'userId: $user, permission: "x"'],
  'Query.group': [SELF, 'id: $group'],
  'Query.groups': [ADMIN],
  'Query.role': [ADMIN, 'id: $role'],
  'Query.roles': [ADMIN],
  'Query.roleGrants': [SELF, 'userId: $user'],
  'Query.apiKeys': [ADMIN],
  'Query.auditEvents': [ADMIN],
  'Query.webhook': [ADMIN, 'id: $webhook'],
  'Query.webhooks': [ADMIN],
  'Query.food': [ANYONE, 'id: $food'],
  'Query.foods': [ANYONE],
  'Query.deliveryFee': [ANYONE, ORDER],
  'Query.deliveryTariff': [ANYONE],
  'Query.deliveryQuotes': [USERS],
  'Query.allDeliveryQuotes': [ADMIN],
  'Query.health': [ANYONE],
  'Query.systemInfo': [ADMIN],

  'Mutation.signUp': [ANYONE, 'input: {email: $email, password: $password}'],
  'Mutation.login': [ANYONE, 'input: {identifier: "x", password: "x"}'],
  'Mutation.refreshSession': [ANYONE, 'refreshToken: "x"'],
  'Mutation.requestPasswordReset': [ANYONE, 'email: $email'],
  'Mutation.resetPassword': [ANYONE, 'token: "x", newPassword: $password'],
  'Mutation.verifyEmail': [ANYONE, 'token: "x"'],
  'Mutation.undoEmailChange': [ANYONE, 'token: "x"'],
  'Mutation.releaseEmail': [ANYONE, 'token: "x"'],
  'Mutation.logout': [USERS],
  'Mutation.endSession': [USERS, 'id: $user'],
  'Mutation.endAllSessions': [USERS],
  'Mutation.changePassword': [USERS, 'currentPassword: "x", newPassword: $password'],
  'Mutation.requestEmailVerification': [USERS],
  'Mutation.setUpTotp': [USERS, 'password: $password'],
  'Mutation.enableTotp': [USERS, 'code: "1"'],
  'Mutation.disableTotp': [USERS, BOTH_FACTORS],
  'Mutation.renewRecoveryCodes': [USERS, BOTH_FACTORS],
  'Mutation.removeSecondFactor': [ADMIN, 'id: $user'],
  'Mutation.rotateSigningKey': [ADMIN],
  'Mutation.createUser': [ADMIN, 'input: {email: $email}'],
  'Mutation.importUsers': [ADMIN, 'users: [{email: $email}]'],
  'Mutation.setUserPassword': [ADMIN, 'id: $user, password: $password'],
  'Mutation.updateUser': [SELF, 'id: $user, input: {nickname: "x"}'],
  'Mutation.replaceUser': [SELF, 'id: $user, input: {email: $email}'],
  'Mutation.setAvatar': [SELF, 'id: $user, url: "https://example.com/a.png"'],
  'Mutation.clearAvatar': [SELF, 'id: $user'],
  'Mutation.deleteUser': [SELF, 'id: $user'],
  'Mutation.restoreUser': [ADMIN, 'id: $user'],
  'Mutation.eraseUser': [ADMIN, 'id: $user'],
  'Mutation.createGroup': [ADMIN, 'input: {name: $name}'],
  'Mutation.updateGroup': [ADMIN, 'id: $group, input: {}'],
  'Mutation.deleteGroup': [ADMIN, 'id: $group'],
  'Mutation.addGroupMembers': [ADMIN, 'groupId: $group, userIds: [$user]'],
  'Mutation.removeGroupMembers': [ADMIN, 'groupId: $group, userIds: [$user]'],
  'Mutation.createRole': [ADMIN, 'input: {name: $name, permissions: []}'],
  'Mutation.updateRole': [ADMIN, 'id: $role, input: {}'],
  'Mutation.deleteRole': [ADMIN, 'id: $role'],
  'Mutation.grantRole': [ADMIN, GRANT_INPUT],
  'Mutation.revokeRole': [ADMIN, GRANT_INPUT],
  'Mutation.createApiKey': [ADMIN, 'input: {name: $name, permissions: []}'],
  'Mutation.revokeApiKey': [ADMIN, 'id: $user'],
  'Mutation.createWebhook': [ADMIN, 'input: {url: "x"}'],
  'Mutation.updateWebhook': [ADMIN, 'id: $webhook, input: {}'],
  'Mutation.pauseWebhook': [ADMIN, 'id: $webhook'],
  'Mutation.resumeWebhook': [ADMIN, 'id: $user'],
  'Mutation.replayWebhook': [ADMIN, 'id: $webhook, after: "x"'],
  'Mutation.rotateWebhookSecret': [ADMIN, 'id: $webhook'],
  'Mutation.testWebhook': [ADMIN, 'id: $webhook'],
  'Mutation.deleteWebhook': [ADMIN, 'id: $user'],
  'Mutation.createFood': [USERS, 'input: {title: "x", description: "x"}'],
  'Mutation.updateFood': [SELF, 'id: $food, input: {}'],
  'Mutation.deleteFood': [SELF, 'id: $food'],
  'Mutation.saveDeliveryQuote': [USERS, ORDER],
  'Mutation.deleteDeliveryQuote': [USERS, 'id: $user'],

  'Subscription.userChanged': [SELF_OR_READERS, 'userId: $user, after: $cursor'],
  'Subscription.userStream': [READERS],
};

/** The fields that lead from one kind of thing to another: who gets there, and by which way. */
const NESTED_ROWS: Record<string, [allowed: string, query: string]> = {
  'User.groups': [SELF_OR_READERS, 'user(id: $user) { groups { nodes { name } } }'],
  'User.roles': [SELF, 'user(id: $user) { roles { nodes { name } } }'],
  'Group.members': [SELF, 'group(id: $group) { members { nodes { id } } }'],
  'RoleGrant.role': [SELF, 'roleGrants(userId: $user) { nodes { role { name } } }'],
  'UserChange.user': [READERS, 'userChanges { nodes { user { email } } }'],
  'Webhook.recentAttempts': [ADMIN, 'webhook(id: $webhook) { recentAttempts { error } }'],
  'AuditEvent.details': [ADMIN, 'auditEvents { nodes { details { value } } }'],
  'SystemInfo.dependencies': [ADMIN, 'systemInfo { dependencies { name } }'],
  'DeliveryQuote.input': [ADMIN, 'allDeliveryQuotes { nodes { input { cartValue } } }'],
  'Food.creator': [ANYONE, 'food(id: $food) { creator { id } }'],
};

const schema = createSchema(MODULES);
const shared = {} as Record<string, string>;
let key;

beforeAll(async () => {
  key = await createKey(t.admin, ['users:read']);
  shared.webhook = (await createWebhook(t.admin, { url: (await startReceiver()).url, kinds: ['ERASED'] })).webhook.id;
  shared.cursor = await t.admin.changeCursor();
});

/** Makes only what the operation names, and anew for each caller, since the operation may destroy it. */
async function attempt(caller: string, operation: string) {
  const admin = await t.stranger.loginAsAdministrator();
  const user = /\$(user|group|role|food)/.test(operation) || caller === 'user' ? await t.stranger.signUp() : undefined;
  const makers = {
    user: () => user.id,
    group: () => createGroup(admin, [user.id]),
    async role() {
      const roleId = await createRole(admin, []);
      await admin.must(GRANT, { input: { roleId, userId: user.id } });
      return roleId;
    },
    food: async () =>
      (await user.ask('mutation { createFood(input: {title: "x", description: "x"}) { food { id } } }')).food.id,
    email: uniqueEmail,
    name: uniqueName,
    password: () => PASSWORD,
  };
  let query = operation;
  for (const [, name] of operation.matchAll(/\$(\w+)/g))
    query = query.replace(`$${name}`, `"${shared[name] ?? (await makers[name]())}"`);

  const client = caller === 'other' ? await t.stranger.signUp() : { stranger: t.stranger, user, key, admin }[caller];
  if (!query.startsWith('subscription')) return codeOf(await client.request(query));
  return client
    .socket()
    .run(query)
    .next()
    .then(
      () => undefined,
      (errors) => codeOf({ errors }),
    );
}

async function expectOnly(allowed: string, operation: string) {
  const refusal = (caller: string) => (caller === 'stranger' ? 'UNAUTHENTICATED' : 'FORBIDDEN');
  const outcomes = {};
  for (const caller of CALLERS) outcomes[caller] = await attempt(caller, operation);
  expect(outcomes).toEqual(
    Object.fromEntries(CALLERS.map((caller) => [caller, allowed.includes(caller) ? undefined : refusal(caller)])),
  );
}

test.each(Object.entries(ROWS))('%s', async (coordinate, [allowed, args]) => {
  const [root, name] = coordinate.split('.');
  const { type } = (schema.getType(root) as GraphQLObjectType).getFields()[name];
  await expectOnly(
    allowed,
    `${root.toLowerCase()} { ${name} ${args ? `(${args})` : ''} ${isObjectType(getNamedType(type)) ? '{ __typename }' : ''} }`,
  );
});

test.each(Object.entries(NESTED_ROWS))('%s', (_, [allowed, query]) => expectOnly(allowed, `{ ${query} }`));

describe('the table', () => {
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => isObjectType(type) && !type.name.startsWith('__'),
  ) as GraphQLObjectType[];
  const fieldsOf = (type: GraphQLObjectType) =>
    Object.values(type.getFields()).map((field) => ({
      coordinate: `${type.name}.${field.name}`,
      target: getNamedType(field.type),
    }));
  const isRoot = ({ name }) => ['Query', 'Mutation', 'Subscription'].includes(name);

  test('has a row for every operation', () => {
    expect(Object.keys(ROWS).sort()).toEqual(
      types
        .filter(isRoot)
        .flatMap(fieldsOf)
        .map(({ coordinate }) => coordinate)
        .sort(),
    );
  });

  test('has a row for every nested field that leads to anything but public figures', () => {
    const isWrapper = ({ name }) => /(Connection|Edge|Payload|Page)$/.test(name);
    const nested = types
      .filter((type) => !isRoot(type) && !isWrapper(type))
      .flatMap(fieldsOf)
      .filter(({ target }) => isObjectType(target) && !['DeliveryFee', 'DeliveryTariff'].includes(target.name));
    expect(Object.keys(NESTED_ROWS).sort()).toEqual(nested.map(({ coordinate }) => coordinate).sort());
  });

  test('holds because no public type leads to a private one', () => {
    const reached = new Set(['PublicUser', 'Food', 'Group']);
    for (const name of reached) {
      for (const { target } of fieldsOf(schema.getType(name) as GraphQLObjectType))
        if (isObjectType(target)) reached.add(target.name);
    }
    expect([...reached].sort()).toEqual([
      'Food',
      'Group',
      'PageInfo',
      'PublicUser',
      'PublicUserConnection',
      'PublicUserEdge',
    ]);
  });
});
