import { afterEach, expect, jest, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { Compiler } from '../../src/server/compile.js';
import { sharedApp } from '../support/app.js';

const t = sharedApp();
const INPUT = { cartValue: 790, deliveryDistance: 2235, numberOfItems: 4, time: '2024-01-15T13:00:00Z' };
const NOBODY = '0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f';
const SHARED_FRAGMENT = `query ($a: Boolean!, $b: Boolean!) {
  me { ...Names @skip(if: $a) ... on User @include(if: $b) { ...Names version } status @skip(if: $b) } }
  fragment Names on User { id email }`;

/** What is left to graphql-js on every run: see `Compiler`. Wrong variables are refused before anything runs. */
const NEVER_COMPILED =
  /^(directives|the alias|the omitted variable|introspection|a wrong variable|variables within a literal|a null for)/;

afterEach(() => jest.restoreAllMocks());

function countCompiledRuns() {
  const counter = { runs: 0 };
  const { compile } = Compiler.prototype;
  jest.spyOn(Compiler.prototype, 'compile').mockImplementation(function (...given) {
    const compiled = compile.apply(this, given);
    return compiled && { ...compiled, run: (...values) => (counter.runs++, compiled.run(...values)) };
  });
  return counter;
}

/** An operation's first run goes through graphql-js, and its later ones through the compiled code. */
test.each([
  [
    'fragments',
    '{ a: me { ...F id } b: me { ... on User { ...F } ... { version } } } fragment F on User { id __typename }',
    {},
  ],
  ['merged fields', '{ users(first: 1) { nodes { id } } users(first: 1) { nodes { email } totalCount } }', {}],
  ...[true, false].flatMap((a) => [true, false].map((b) => [`directives ${a} ${b}`, SHARED_FRAGMENT, { a, b }])),
  ['an input variable', 'query ($input: DeliveryFeeInput!) { deliveryFee(input: $input) { total } }', { input: INPUT }],
  [
    'variables within a literal, defaults and omissions',
    `query ($value: Int! = 500, $zone: String, $time: DateTime = "2024-01-19T16:00Z") {
      deliveryFee(input: {cartValue: $value, deliveryDistance: 1, numberOfItems: 1, timeZone: $zone, time: $time}) { total } }`,
    {},
  ],
  [
    'a wrong variable',
    'query ($input: DeliveryFeeInput!) { deliveryFee(input: $input) { total } }',
    { input: { cartValue: 1.5 } },
  ],
  ['a null for a required argument', `query ($id: ID = "${NOBODY}") { user(id: $id) { id } }`, { id: null }],
  [
    'a null for a required input field',
    'query ($n: Int = 1) { deliveryFee(input: {cartValue: $n, deliveryDistance: 1, numberOfItems: 1}) { total } }',
    { n: null },
  ],
  ['omitted arguments', 'query ($n: Int, $c: String) { users(last: 1, first: $n, after: $c) { nodes { id } } }', {}],
  [
    'a recursive input',
    'query ($f: UserFilter, $o: [UserOrder!]) { users(filter: $f, orderBy: $o, first: 1) { nodes { id } } }',
    { f: { not: { status: 'INACTIVE' } }, o: { field: 'CREATED_AT' } },
  ],
  ['a number as an id', 'query ($id: ID!) { user(id: $id) { id } }', { id: 7 }],
  ['an error in a nullable field', '{ me { id } bad: user(id: "1") { id } }', {}],
  ['an error in a required field', '{ me { id } users(first: -1) { totalCount } }', {}],
  ['user errors', 'mutation { a: deleteUser(id: "1") { user { id } userErrors { code field message } } }', {}],
  ['awkward text', '{ publicUserByUsername(username: "`${x}` \\\\ \' \\" */") { id } }', {}],
  ...['constructor', 'toString', 'valueOf', '__proto__'].flatMap((name) => [
    [`the alias ${name}`, `{ ${name}: me { ${name}: id } }`, {}],
    [`the omitted variable ${name}`, `query ($${name}: String) { users(search: $${name}) { totalPages } }`, {}],
  ]),
  ['introspection', getIntrospectionQuery(), {}],
])('compiled code and graphql-js agree on %s', async (name, query, variables) => {
  const run = async () => JSON.stringify(await t.admin.request(`${query} # ${name}`, variables));
  const compiled = countCompiledRuns();
  const interpreted = await run();
  expect(compiled.runs).toBe(0);
  expect(interpreted).not.toContain('INTERNAL_SERVER_ERROR');
  expect([await run(), await run()]).toEqual([interpreted, interpreted]);
  expect(compiled.runs).toBe(NEVER_COMPILED.test(name) ? 0 : 2);
});

test.each(['$last', '$valueOf'])('omitting %s in an input leaves the field alone, compiled or not', async (last) => {
  const query = `mutation ($id: ID!, $first: String, ${last}: String) {
    updateUser(id: $id, input: {firstName: $first, lastName: ${last}}) { user { firstName lastName } } }`;
  for (let run = 0; run < 3; run++) {
    const { id } = await t.admin.createUser({ firstName: 'Ada', lastName: 'Byron' });
    expect((await t.admin.ask(query, { id, first: null })).user).toEqual({ firstName: null, lastName: 'Byron' });
  }
});

test('mutations run in order and stop at one that fails, compiled or not', async () => {
  const query = `mutation ($id: ID!) {
    a: updateUser(id: $id, input: {nickname: "a"}) { user { version } }
    b: restoreUser(id: $id) { user { version } }
    c: updateUser(id: $id, input: {nickname: "c"}) { user { version } } }`;
  for (let run = 0; run < 3; run++) {
    const me = await t.stranger.signUp();
    expect(await me.request(query, { id: me.id })).toMatchObject({ data: null, errors: [{ path: ['b'] }] });
    expect(await me.ask('{ me { nickname } }')).toEqual({ nickname: 'a' });
  }
});
