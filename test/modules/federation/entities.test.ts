import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { buildClientSchema, getIntrospectionQuery, lexicographicSortSchema, printSchema } from 'graphql';
import { MODULES } from '../../../src/app.js';
import { ModuleList } from '../../../src/kernel/module-list.js';
import { MAX_REPRESENTATIONS } from '../../../src/modules/federation/representations.js';
import foodsModule from '../../../src/modules/foods/foods.module.js';
import { Executor } from '../../../src/server/executor.js';
import { createServedSchema } from '../../../src/server/schema.js';
import { createGroup, createKey, userWith } from '../../support/access.js';
import { sharedApp, startApp } from '../../support/app.js';
import { Client, codeOf, USER } from '../../support/client.js';

const t = sharedApp({ FEDERATION: 'on' });

const SELECTIONS = {
  User: `${USER} hasPassword groups { nodes { name } } sessions { totalCount }`,
  PublicUser: 'id username firstName avatarUrl',
  Group: 'id name canManage members { nodes { id } }',
  Food: 'id title imageUrl creator { id }',
};
const EVERYTHING = Object.entries(SELECTIONS)
  .map(([type, fields]) => `... on ${type} { ${fields} }`)
  .join(' ');

const ref = (__typename: unknown, id: unknown = randomUUID()) => ({ __typename, id });
const refs = (count: number, type: string) => Array.from({ length: count }, () => ref(type));
const queryFor = (selection: string) =>
  `query ($representations: [_Any!]!) { _entities(representations: $representations) { ${selection} } }`;
const entities = (client: Client, representations: unknown, selection = '__typename') =>
  client.request(queryFor(selection), { representations });
const limitOf = ({ errors }) => errors?.[0].extensions.limit;

/** An operation is left to graphql-js the first time, and compiled from the second on. */
async function bothWays(check: () => Promise<void>) {
  await check();
  await check();
}

async function createFood(client: Client) {
  return (await client.ask('mutation { createFood(input: {title: "Tart", description: "x"}) { food { id } } }')).food
    .id;
}

test('every caller gets of each entity exactly what its query gives them', async () => {
  const [member, inactive, deleted] = [
    await t.stranger.signUp(),
    await t.admin.createUser(),
    await t.admin.createUser(),
  ];
  await t.admin.must(
    `mutation { updateUser(id: "${inactive.id}", input: {status: INACTIVE}) { userErrors { code } } }`,
  );
  await t.admin.deleteUser(deleted.id);
  const groupId = await createGroup(t.admin, [member.id]);
  const userIds = [member.id, member.id.toUpperCase(), inactive.id, deleted.id];
  const ids = { User: userIds, PublicUser: userIds, Group: [groupId], Food: [await createFood(member)] };
  const asked = Object.entries(ids).flatMap(([type, known]) =>
    [...known, randomUUID(), 'no id'].map((id) => ({ __typename: type, id })),
  );
  const fields = asked.map(
    ({ __typename: type, id }, index) =>
      `at${index}: ${type[0].toLowerCase()}${type.slice(1)}(id: "${id}") { ${SELECTIONS[type]} }`,
  );
  const callers = {
    stranger: t.stranger,
    expired: new Client(t.url, 'no token'),
    member,
    other: await t.stranger.signUp(),
    groupReader: await userWith(t.admin, ['access:read'], `group:${groupId}`),
    key: await createKey(t.admin, ['users:read']),
    admin: t.admin,
  };
  const told = (errors, placeOf) =>
    errors.map(({ path, message, extensions }) => JSON.stringify([placeOf(path), message, extensions])).sort();

  const given = {};
  for (const [name, caller] of Object.entries(callers)) {
    const expected = await caller.request(`{ ${fields.join(' ')} }`);
    const { data, errors } = await entities(caller, asked, EVERYTHING);
    expect(data._entities).toEqual(Object.values(expected.data));
    expect(told(errors, ([, index, ...rest]) => [`at${index}`, ...rest])).toEqual(
      told(expected.errors, (path) => path),
    );
    given[name] = [...new Set(asked.filter((_, index) => data._entities[index]).map(({ __typename }) => __typename))];
  }
  expect(given).toEqual({
    stranger: ['PublicUser', 'Food'],
    expired: ['PublicUser', 'Food'],
    member: ['User', 'PublicUser', 'Group', 'Food'],
    other: ['PublicUser', 'Food'],
    groupReader: ['PublicUser', 'Group', 'Food'],
    key: ['User', 'PublicUser', 'Food'],
    admin: ['User', 'PublicUser', 'Group', 'Food'],
  });
});

test('a public user is never taken for a user, and nothing but the id is taken from a representation', async () => {
  const claim = { ...ref('PublicUser', t.admin.id), nickname: 'Claimed' };
  const selection = '__typename ... on User { email } ... on PublicUser { nickname }';
  expect(await entities(t.stranger, [claim], selection)).toEqual({
    data: { _entities: [{ __typename: 'PublicUser', nickname: null }] },
  });
});

test('a bad representation fails alone and names the cause, in compiled code too', async () => {
  const good = ref('PublicUser', t.admin.id);
  const [noObject, noType] = [/^A representation is an object/, /^__typename: .* User, PublicUser, Group, Food\.$/];
  const bad: [unknown, RegExp][] = [
    ['User', noObject],
    [7, noObject],
    [[good], noObject],
    [{ id: good.id }, noType],
    [ref('Role'), noType],
    [ref('constructor'), noType],
    [ref(['Food']), noType],
    [{ __typename: 'Food' }, /^id: A value is required/],
    [ref('User', 7), /^id: An id is a UUID/],
    [ref('Food', [good.id]), /^id: An id is a UUID/],
    [ref('Food', '\0'), /^id: An id is a UUID/],
    [{}, /^__typename: .* id: /s],
  ];
  const representations = [good, ref('Food'), good, ...bad.map(([each]) => each)];
  const query = queryFor('... on PublicUser { id }');

  await bothWays(async () => {
    const { data, errors } = await t.stranger.request(query, { representations });
    expect(data._entities).toEqual([{ id: good.id }, null, { id: good.id }, ...bad.map(() => null)]);
    expect(errors.toSorted((a, b) => a.path[1] - b.path[1])).toMatchObject(
      bad.map(([, cause], index) => ({
        path: ['_entities', index + 3],
        message: expect.stringMatching(cause),
        extensions: { code: 'BAD_USER_INPUT' },
      })),
    );
  });
});

test('representations may be none, written in the query, or one in place of a list', async () => {
  const { id } = t.admin;
  const written = `query ($id: ID!) {
    _entities(representations: {__typename: "PublicUser", id: $id}) { ... on PublicUser { id } } }`;
  await bothWays(async () => {
    expect(await t.stranger.ask(written, { id })).toEqual([{ id }]);
    expect((await entities(t.stranger, ref('PublicUser', id))).data._entities).toHaveLength(1);
    expect(await entities(t.stranger, [])).toEqual({ data: { _entities: [] } });
  });
});

test('the largest batch takes one statement for each table, and keeps its order, in compiled code too', async () => {
  const { app, admin, sql } = await startApp({ FEDERATION: 'on' });
  const each = sql`generate_series(1, ${MAX_REPRESENTATIONS / 4}::int) n`;
  const users = await sql`insert into users (id, username, created_at, updated_at)
    select gen_random_uuid(), 'cook' || n, now(), now() from ${each} returning id`;
  const groups = await sql`insert into groups (id, name, created_at)
    select gen_random_uuid(), 'team' || n, now() from ${each} returning id`;
  const foods = await sql`insert into foods (id, title, description, created_at, updated_at)
    select gen_random_uuid(), 't', 'd', now(), now() from ${each} returning id`;
  const asked = users.flatMap(({ id }, index) => [
    ref('User', id),
    ref('Group', groups[index].id),
    ref('PublicUser', id),
    ref('Food', foods[index].id),
  ]);
  const selection = `__typename ${Object.keys(SELECTIONS).map((type) => `... on ${type} { id }`)}`;
  await admin.ask('{ me { id } }');

  await bothWays(async () => {
    const tables: string[] = [];
    app.database.driver.options.debug = (_connection, statement) =>
      tables.push(...(statement.match(/(?<=from ")(users|groups|foods)(?=")/g) ?? []));
    expect(await entities(admin, asked, selection)).toEqual({ data: { _entities: asked } });
    expect(tables.sort()).toEqual(['foods', 'groups', 'users']);
  });
});

describe('limits', () => {
  test('one representation too many is refused', async () => {
    expect((await entities(t.admin, refs(MAX_REPRESENTATIONS + 1, 'User'))).errors).toMatchObject([
      { extensions: { code: 'LIMIT_EXCEEDED', limit: 'representations', maximum: MAX_REPRESENTATIONS } },
    ]);
    expect(readFileSync('docs/limits.md', 'utf8')).toContain(`${MAX_REPRESENTATIONS.toLocaleString('en')} entities`);
  });

  test('the cost is that of a page of as many, with the same selection', async () => {
    const executor = new Executor(await createServedSchema(t.app), t.app);
    const costOf = (query: string, variables = {}) => executor.prepare({ query, variables }, {} as never).cost;
    const pages = [
      ['User', 'users', 'id email'],
      ['User', 'users', 'userMetadata groups(first: 5) { nodes { name } }'],
      ['Food', 'foods', 'id'],
      ['Food', 'foods', 'title description creator { id }'],
    ];
    for (const [type, page, fields] of pages) {
      const ofEntities = (count: number) =>
        costOf(queryFor(`... on ${type} { ${fields} }`), { representations: refs(count, type) });
      const ofPage = (count: number) => costOf(`{ ${page}(first: ${count}) { nodes { ${fields} } } }`);
      // A row of a page also pays 1 for `nodes`, unless it costs the least that such a row can.
      const nodes = fields === 'id' ? 0 : 90;
      expect([fields, ofEntities(100) - ofEntities(10)]).toEqual([fields, ofPage(100) - ofPage(10) - nodes]);
    }
  });

  test('what is affordable for a few is refused for many', async () => {
    const selection = '... on User { groups(first: 100) { nodes { name } } }';
    expect(limitOf(await entities(t.admin, refs(10, 'User'), selection))).toBeUndefined();
    expect(limitOf(await entities(t.admin, refs(500, 'User'), selection))).toBe('cost');
  });

  test('past the limit on errors, the data still comes', async () => {
    const { data, errors } = await entities(t.stranger, [...refs(150, 'User'), ref('PublicUser', t.admin.id)]);
    expect(data._entities.at(-1)).toEqual({ __typename: 'PublicUser' });
    expect([errors.length, errors.at(-1).extensions.limit]).toEqual([101, 'errors']);
  });

  test('the SDL counts as a full introspection query', async () => {
    const three = 'a: _service { sdl } b: _service { sdl again: sdl }';
    expect(await t.stranger.request(`{ ${three} }`)).not.toHaveProperty('errors');
    expect(limitOf(await t.stranger.request(`{ ${three} c: _service { sdl } }`))).toBe('introspection');
    expect(limitOf(await t.stranger.request(`{ ${three} __schema { types { name } } }`))).toBe('introspection');
  });
});

test('without the setting the schema is as it was, beside an app that has it', async () => {
  const { stranger } = await startApp();
  const { data } = await stranger.request(getIntrospectionQuery());
  expect(printSchema(lexicographicSortSchema(buildClientSchema(data)))).toBe(
    readFileSync('schema.graphql', 'utf8').trimEnd(),
  );
  expect(codeOf(await stranger.request('{ _service { sdl } }'))).toBe('GRAPHQL_VALIDATION_FAILED');
  expect(await entities(t.stranger, [ref('Food')])).toEqual({ data: { _entities: [null] } });
});

test('a module that is left out takes its entity with it', async () => {
  const modules = new ModuleList(MODULES.modules.filter((module) => module !== foodsModule)) as typeof MODULES;
  const { stranger } = await startApp({ FEDERATION: 'on' }, 0, modules);
  const { errors } = await entities(stranger, [ref('Food')]);
  expect(errors[0].message).toMatch(/one of User, PublicUser, Group\.$/);
});
