import { beforeAll, describe, expect, test } from '@jest/globals';
import { getNamedType, type GraphQLObjectType, isCompositeType, isObjectType } from 'graphql';
import { MODULES } from '../../src/app.js';
import { createSchema } from '../../src/server/schema.js';
import { createKey } from '../support/access.js';
import { sharedApp } from '../support/app.js';
import { CALLERS } from '../support/callers.js';
import { codeOf, WITH_COOKIE } from '../support/client.js';
import { importFromEachModule } from '../support/module-files.js';

const t = sharedApp({ WEBHOOK_ALLOW_PRIVATE: 'true', PUBLIC_DIRECTORY: 'users' });

const files = await importFromEachModule('operations');
const merged = (name: string) => Object.assign({}, ...files.map((file) => file[name]));

/** By field: who may, and its arguments. Everyone else must be refused. */
const ROWS: Record<string, [allowed: string[], args?: string]> = merged('operations');
/** The fields that lead from one kind of thing to another: who gets there, and by which way. */
const NESTED_ROWS: Record<string, [allowed: string[], query: string]> = merged('nestedFields');
/** What to put for a `$name` in a row. */
const PLACEHOLDERS = merged('placeholders');

const schema = createSchema(MODULES);
let key;

beforeAll(async () => {
  key = await createKey(t.admin, ['users:read']);
});

/** Makes only what the operation names, and anew for each caller, since the operation may destroy it. */
async function attempt(caller: string, operation: string, admin) {
  let user;
  const owner = async () => (user ??= await t.stranger.signUp());

  let query = operation;
  for (const [, name] of operation.matchAll(/\$(\w+)/g))
    query = query.replace(`$${name}`, `"${await PLACEHOLDERS[name]({ admin, owner })}"`);

  if (caller === 'user') await owner();
  const client = caller === 'other' ? await t.stranger.signUp() : { stranger: t.stranger, user, key, admin }[caller];
  const headers = query.includes('Cookie') ? WITH_COOKIE : {};
  if (!query.startsWith('subscription')) return codeOf(await client.with({ headers }).request(query));
  return client
    .socket()
    .run(query)
    .next()
    .then(
      () => undefined,
      (errors) => codeOf({ errors }),
    );
}

async function expectOnly(allowed: string[], operation: string) {
  const refusal = (caller: string) => (caller === 'stranger' ? 'UNAUTHENTICATED' : 'FORBIDDEN');
  const outcomes = {};
  // The administrator calls last, so the operation may end this session.
  const admin = await t.stranger.loginAsAdministrator();
  for (const caller of CALLERS) outcomes[caller] = await attempt(caller, operation, admin);
  expect(outcomes).toEqual(
    Object.fromEntries(CALLERS.map((caller) => [caller, allowed.includes(caller) ? undefined : refusal(caller)])),
  );
}

test.each(Object.entries(ROWS))('%s', async (coordinate, [allowed, args]) => {
  const [root, name] = coordinate.split('.');
  const { type } = (schema.getType(root) as GraphQLObjectType).getFields()[name];
  await expectOnly(
    allowed,
    `${root.toLowerCase()} { ${name} ${args ? `(${args})` : ''} ${isCompositeType(getNamedType(type)) ? '{ __typename }' : ''} }`,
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
