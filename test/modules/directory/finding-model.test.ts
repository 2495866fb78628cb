import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { startApp } from '../../support/app.js';
import { USER } from '../../support/client.js';

const WORDS = ['Ärmel', 'armel', 'ARMEL', 'de Vries', 'Zoë', 'a%', 'a_b', 'a\\b', 'a+b', 'ab', '山田'];
const TIMES = ['2024-01-01T00:00:00.000Z', '2024-01-01T00:00:00.001Z', '2024-06-01T12:00:00.000Z'];
const ORDER_FIELDS = {
  EMAIL: 'email',
  USERNAME: 'username',
  FIRST_NAME: 'firstName',
  LAST_NAME: 'lastName',
  NICKNAME: 'nickname',
  CREATED_AT: 'createdAt',
  UPDATED_AT: 'updatedAt',
};
const PAGE = `query ($filter: UserFilter, $orderBy: [UserOrder!], $includeDeleted: Boolean,
    $first: Int, $after: String, $last: Int, $before: String, $offset: Int) {
  users(filter: $filter, orderBy: $orderBy, includeDeleted: $includeDeleted,
    first: $first, after: $after, last: $last, before: $before, offset: $offset) {
    edges { cursor node { ${USER} } } totalCount pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`;

// The model: what the manual says, over an array.

const fold = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const isCaseless = (field: string) => ['email', 'username', 'country'].includes(field);
const sortable = (field: string, value: string) => (isCaseless(field) ? value.toLowerCase() : fold(value));

function holds(field: string, value: string | null, operator: string, operand) {
  if (operator === 'isNull') return (value === null) === operand;
  if (operator === 'ne' || operator === 'notIn') return !holds(field, value, 'in', [operand].flat());
  if (value === null) return false;
  const exact = (text: string) => (isCaseless(field) ? text.toLowerCase() : text);
  if (operator === 'eq' || operator === 'in') return [operand].flat().map(exact).includes(exact(value));
  const method = { startsWith: 'startsWith', endsWith: 'endsWith', contains: 'includes' }[operator];
  if (method) return exact(value)[method](exact(operand));
  const [left, right] = [sortable(field, value), sortable(field, operand)];
  return { gt: left > right, gte: left >= right, lt: left < right, lte: left <= right }[operator];
}

function matches(user, { and = [], or, not, status, ...fields }) {
  return (
    and.every((inner) => matches(user, inner)) &&
    (!or || or.some((inner) => matches(user, inner))) &&
    !(not && matches(user, not)) &&
    (!status || user.status === status) &&
    Object.entries(fields).every(([field, tests]) =>
      Object.entries(tests).every((test) => holds(field, user[field], ...test)),
    )
  );
}

function sorted(users, orderBy) {
  const orders = orderBy.length > 0 ? orderBy : [{ field: 'CREATED_AT', direction: 'ASC' }];
  const keys = [
    ...orders.map(({ field, direction }) => [ORDER_FIELDS[field], direction]),
    ['id', orders.at(-1).direction],
  ];
  return users.toSorted((one, other) => {
    for (const [field, direction] of keys) {
      const [a, b] = [one[field], other[field]].map((value) => value && sortable(field, value));
      if (a !== b) return a === null ? 1 : b === null ? -1 : a < b === (direction === 'ASC') ? -1 : 1;
    }
    return 0;
  });
}

// What it is asked.

const some = (shape) =>
  fc
    .subarray(Object.keys(shape), { minLength: 1, maxLength: 2 })
    .chain((keys) => fc.record(Object.fromEntries(keys.map((key) => [key, shape[key]]))));
const each = (names: string, value) => Object.fromEntries(names.split(' ').map((name) => [name, value]));
const word = fc.constantFrom(...WORDS, 'a', 'A', 'Ä', '%', '_', '\\', '+', '', 'ch', 'USER1', '@EXAMPLE.com');
const time = fc.constantFrom(...TIMES);
const textFilter = some({
  ...each('eq ne gt gte lt lte startsWith endsWith contains', word),
  ...each('in notIn', fc.array(word, { maxLength: 3 })),
  isNull: fc.boolean(),
});
const filterOf = (depth: number) =>
  some({
    ...each('email username firstName lastName nickname country department', textFilter),
    ...each('createdAt updatedAt', some(each('eq ne gt gte lt lte', time))),
    id: some(each('gt lt', fc.uuid())),
    status: fc.constantFrom('ACTIVE', 'INACTIVE'),
    ...(depth > 0 && { ...each('and or', fc.array(filterOf(depth - 1), { maxLength: 3 })), not: filterOf(depth - 1) }),
  });
const orders = fc.uniqueArray(
  fc.record({ field: fc.constantFrom(...Object.keys(ORDER_FIELDS)), direction: fc.constantFrom('ASC', 'DESC') }),
  { maxLength: 3, selector: ({ field }) => field },
);

const name = fc.option(fc.constantFrom(...WORDS), { freq: 3 });
const people = fc.record({
  ...each('firstName lastName nickname department', name),
  ...each('createdAt updatedAt', time),
  id: fc.noBias(fc.uuid()),
  country: fc.constantFrom('CH', 'FR', null),
  status: fc.constantFrom('ACTIVE', 'INACTIVE'),
  deletedAt: fc.constantFrom(null, null, null, TIMES[2]),
});

async function setUp() {
  const t = await startApp();
  const supply = fc.sample(people, { seed: 5, numRuns: 1000 }).map((person, index) => ({
    ...person,
    email: index % 3 === 0 ? null : `${index % 2 ? 'U' : 'u'}ser${index}@example.com`,
    username: index % 3 === 1 ? null : `${index % 2 ? 'u' : 'U'}ser${index}`,
  }));
  const insert = (user) =>
    t.sql`insert into users ${t.sql(Object.fromEntries(Object.entries(user).map(([key, value]) => [key.replace(/[A-Z]/, (c) => `_${c.toLowerCase()}`), value])))}`;
  const users = supply.splice(0, 45);
  for (const user of users) await insert(user);
  return { ...t, users: [...users, t.admin.user], insertAnother: () => insert(supply.pop()) };
}

const idsOf = (users) => users.map(({ id }) => id);
const nodesOf = (page) => page.edges.map(({ node }) => node);

test('filters, orders, offsets and totals agree with the model', async () => {
  const { admin, users } = await setUp();
  const requests = fc.record({ filter: filterOf(2), orderBy: orders, includeDeleted: fc.boolean(), offset: fc.nat(6) });
  await fc.assert(
    fc.asyncProperty(requests, async (request) => {
      const visible = users.filter(
        (user) => (request.includeDeleted || !user.deletedAt) && matches(user, request.filter),
      );
      const page = await admin.ask(PAGE, { ...request, first: 100 });
      expect(idsOf(nodesOf(page))).toEqual(idsOf(sorted(visible, request.orderBy)).slice(request.offset));
      expect(page.totalCount).toBe(visible.length);
    }),
    { seed: 1, numRuns: 250 },
  );
});

test('paging gives each user once, in either direction, through ties, nulls and inserts', async () => {
  const { admin, users, insertAnother, sql } = await setUp();
  await fc.assert(
    fc.asyncProperty(orders, fc.integer({ min: 4, max: 15 }), fc.boolean(), async (orderBy, size, isBackward) => {
      const edges = [];
      for (let cursor = null, hasMore = true; hasMore; await insertAnother()) {
        const window = isBackward ? { last: size, before: cursor } : { first: size, after: cursor };
        const page = await admin.ask(PAGE, { orderBy, includeDeleted: true, ...window });
        const { hasPreviousPage, startCursor, hasNextPage, endCursor } = page.pageInfo;
        edges[isBackward ? 'unshift' : 'push'](...page.edges);
        [hasMore, cursor] = isBackward ? [hasPreviousPage, startCursor] : [hasNextPage, endCursor];
      }
      await sql`delete from users where id <> all(${idsOf(users)}::uuid[])`;

      const seen = nodesOf({ edges });
      expect(new Set(idsOf(seen)).size).toBe(seen.length);
      expect(idsOf(seen)).toEqual(idsOf(sorted(seen, orderBy)));
      const lasting = edges.filter(({ node }) => idsOf(users).includes(node.id));
      expect(lasting).toHaveLength(users.length);

      const between = {
        orderBy,
        includeDeleted: true,
        first: 100,
        after: lasting[size].cursor,
        before: lasting.at(-size).cursor,
      };
      expect((await admin.ask(PAGE, between)).edges).toEqual(lasting.slice(size + 1, -size));
    }),
    { seed: 2, numRuns: 50 },
  );
});

test('userStream gives every match once, then completes', async () => {
  const { admin, sql } = await startApp();
  await sql`insert into users (id, username, country, created_at, updated_at)
    select gen_random_uuid(), 'user' || n, case when n <= 1000 then 'CH' end, now(), now() from generate_series(1, 1500) n`;
  const stream = admin.socket().run('subscription { userStream(filter: {country: {eq: "ch"}}, search: "ser") { id } }');
  expect(new Set(idsOf(await stream.take(1000))).size).toBe(1000);
  expect(await stream.next()).toBeUndefined();
});
