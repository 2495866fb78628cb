import { beforeAll, expect, test } from '@jest/globals';
import { sharedApp, startApp } from '../../support/app.js';

const t = sharedApp();
const PAGE = `query ($first: Int, $after: String, $last: Int, $before: String, $offset: Int) {
  users(first: $first, after: $after, last: $last, before: $before, offset: $offset) {
    nodes { id } edges { cursor node { id } } totalCount totalPages
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`;
const idsOf = (page) => page.nodes.map(({ id }) => id);
const ids: string[] = [];

beforeAll(async () => {
  ids.push(t.admin.id);
  for (let count = 0; count < 24; count++) ids.push((await t.admin.createUser()).id);
  await t.admin.deleteUser((await t.admin.createUser()).id);
});

test('gives 20 live users by default, oldest first', async () => {
  const page = await t.admin.ask(PAGE);
  expect(idsOf(page)).toEqual(ids.slice(0, 20));
  expect(page).toMatchObject({
    totalCount: 25,
    totalPages: 2,
    pageInfo: { hasNextPage: true, hasPreviousPage: false },
  });
});

test('pages forwards and backwards', async () => {
  const first = await t.admin.ask(PAGE, { first: 15 });
  const second = await t.admin.ask(PAGE, { first: 10, after: first.pageInfo.endCursor });
  expect(idsOf(second)).toEqual(ids.slice(15));
  expect(second.pageInfo).toMatchObject({ hasNextPage: false, hasPreviousPage: true });
  expect(idsOf(await t.admin.ask(PAGE, { last: 3, before: second.edges[0].cursor }))).toEqual(ids.slice(12, 15));
  expect(idsOf(await t.admin.ask(PAGE, { last: 2 }))).toEqual(ids.slice(-2));
  expect(idsOf(await t.admin.ask(PAGE, { first: 5, offset: 22 }))).toEqual(ids.slice(22));
});

test.each([
  [{ first: 101 }, 'first'],
  [{ last: -1 }, 'last'],
  [{ first: 1, last: 1 }, 'last'],
  [{ last: 1, offset: 1 }, 'offset'],
  [{ after: 'not a cursor' }, 'after'],
  [{ before: Buffer.from('["users:oldest","\\u0000",1]').toString('base64url') }, 'before'],
])('refuses %j by name', async (variables, field) => {
  const { errors } = await t.admin.request(PAGE, variables);
  expect(errors[0].extensions).toMatchObject({ code: 'BAD_USER_INPUT', userErrors: [{ field }] });
});

test('refuses a cursor of the change log', async () => {
  const { errors } = await t.admin.request(PAGE, { after: await t.admin.changeCursor() });
  expect(errors[0].message).toContain('not from this list');
});

test('gives each of many concurrent requests its own page', async () => {
  const { edges } = await t.admin.ask(PAGE, { first: 25 });
  const pages = await Promise.all(
    edges.map(({ cursor }, index) => t.admin.ask(PAGE, { first: 1 + (index % 3), after: cursor })),
  );
  expect(pages.map(idsOf)).toEqual(ids.map((_, index) => ids.slice(index + 1, index + 2 + (index % 3))));
});

test.each(['', 'orderBy: {field: UPDATED_AT}'])(
  'makes cursors from fields that are not selected: %s',
  async (order) => {
    const query = `query ($c: String) { users(first: 2, after: $c, ${order}) { nodes { id } pageInfo { endCursor } } }`;
    const { pageInfo } = await t.admin.ask(query);
    expect(idsOf(await t.admin.ask(query, { c: pageInfo.endCursor }))).toEqual(ids.slice(2, 4));
  },
);

test('pages without prepared statements, as behind PgBouncer', async () => {
  const { admin } = await startApp({ DATABASE_PGBOUNCER: 'true' });
  const { id } = await admin.createUser();
  const after = (await admin.ask(PAGE, { first: 1 })).pageInfo.endCursor;
  const pages = await Promise.all([admin.ask(PAGE, { after }), admin.ask(PAGE, { before: after })]);
  expect(pages.map(idsOf)).toEqual([[id], []]);
});
