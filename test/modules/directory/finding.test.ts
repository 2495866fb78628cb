import { beforeAll, describe, expect, test } from '@jest/globals';
import { sharedApp } from '../../support/app.js';

const t = sharedApp();
const FIND = `query ($search: String, $filter: UserFilter, $orderBy: [UserOrder!], $after: String) {
  users(search: $search, filter: $filter, orderBy: $orderBy, after: $after) { nodes { lastName } pageInfo { endCursor } } }`;
const find = async (variables) => (await t.admin.ask(FIND, variables)).nodes.map(({ lastName }) => lastName);

beforeAll(async () => {
  const people = [
    { firstName: 'Zoë', lastName: 'Müller', email: 'zoe.m+shop@example.com' },
    { firstName: 'Søren', lastName: 'de Vries', nickname: '100%' },
    { firstName: 'Łukasz', lastName: 'Ärmel', username: 'snake_case' },
    { firstName: '太郎', lastName: '山田', nickname: 'C:\\dos' },
    { firstName: 'Οδυσσέας', lastName: 'Weiß', nickname: 'สมชาย' },
    { firstName: 'Ali', lastName: 'O’Neil', username: 'snakexcase' },
  ];
  for (const [index, person] of people.entries())
    await t.admin.createUser({ email: `p${index}@example.com`, ...person });
});

describe('search', () => {
  test.each([
    ['muller', ['Müller']],
    ['ÜLLE', ['Müller']],
    ['  muller\tzoe ', ['Müller']],
    ['Müller, Z.', ['Müller']],
    ['muller soren', []],
    ['soren', ['de Vries']],
    ['lukasz', ['Ärmel']],
    ['weiss', ['Weiß']],
    ['ΟΔΥΣ', ['Weiß']],
    ["o'neil", ['O’Neil']],
    ['田', ['山田']],
    ['山田太郎', ['山田']],
    ['郎太', []],
    ['มชา', ['Weiß']],
    ['m+shop@', ['Müller']],
    ['Zoe.M+shop@example.com', ['Müller']],
    ['shop.zoe@example.com', []],
    ['+', ['Müller']],
    ['%', ['de Vries']],
    ['m%r', []],
    ['e_c', ['Ärmel']],
    ['\\', ['山田']],
    ['vr', ['de Vries']],
    ['li', []],
  ])('%j finds %j', async (search, names) => {
    expect(await find({ search })).toEqual(names);
  });

  test.each(['muller', 'qz', '田', '%'])('the trigram index narrows %j', async (word) => {
    const plan = await t.sql.begin(async (tx) => {
      await tx`set local enable_seqscan = off`;
      return tx`explain (analyze, format json) select from users where search_text like search_pattern(${word})`;
    });
    expect(plan[0]['QUERY PLAN'][0].Plan.Plans[0]['Actual Rows']).toBeLessThan(2);
  });
});

test('names sort without case and accents, and empty ones last', async () => {
  const sorted = ['Ärmel', 'de Vries', 'Müller', 'O’Neil', 'Weiß', '山田'];
  expect(await find({ orderBy: [{ field: 'LAST_NAME' }] })).toEqual([...sorted, null]);
  expect(await find({ orderBy: [{ field: 'LAST_NAME', direction: 'DESC' }] })).toEqual([...sorted.toReversed(), null]);
});

test('a cursor from another ordering is an input error', async () => {
  const { pageInfo } = await t.admin.ask(FIND, { orderBy: [{ field: 'LAST_NAME' }] });
  for (const orderBy of [null, [{ field: 'FIRST_NAME' }], [{ field: 'LAST_NAME', direction: 'DESC' }]]) {
    const { errors } = await t.admin.request(FIND, { orderBy, after: pageInfo.endCursor });
    expect(errors[0].extensions.userErrors).toMatchObject([{ field: 'after' }]);
  }
});

const nested = (depth: number) => (depth === 1 ? {} : { and: [nested(depth - 1)] });

test.each([
  [
    { filter: { or: [{ id: { gt: '1' } }, { email: { eq: null, contains: '\0' } }] } },
    ['filter.or.0.id.gt', 'filter.or.1.email.eq', 'filter.or.1.email.contains'],
  ],
  [{ filter: { createdAt: { gt: '2024-02-30T00:00Z' }, groupId: 'x' } }, ['filter.createdAt.gt', 'filter.groupId']],
  [{ filter: nested(11) }, ['filter']],
  [{ filter: { or: Array(200).fill({}) } }, ['filter']],
  [{ filter: { email: { in: Array(1001).fill('a') } } }, ['filter.email.in']],
  [{ search: 'a b c d e f g h i j k' }, ['search']],
  [{ search: '\ud800' }, ['search']],
  [{ orderBy: [{ field: 'EMAIL' }, { field: 'EMAIL' }] }, ['orderBy']],
])('refuses bad criteria by name (%#)', async (variables, fields) => {
  const { errors } = await t.admin.request(FIND, variables);
  expect(errors[0].extensions.userErrors.map(({ field }) => field)).toEqual(fields);
});

test('takes a filter at the limits', async () => {
  const lastName = { notIn: Array.from({ length: 1000 }, (_, index) => `name ${index}`) };
  expect(await find({ filter: { ...nested(10), or: Array(5).fill({ lastName }) } })).toHaveLength(7);
});
