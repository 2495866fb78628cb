import fc from 'fast-check';
import { getNamedType, isLeafType, isNonNullType, SchemaMetaFieldDef } from 'graphql';
import { MODULES } from '../../src/app.js';
import { Metrics } from '../../src/platform/metrics.js';
import { Executor } from '../../src/server/executor.js';
import { LIMITS } from '../../src/server/limits/limits.js';
import { checkRequestValues } from '../../src/server/limits/values.js';
import { createSchema } from '../../src/server/schema.js';
import { times } from './raw-clients.js';

const schema = createSchema(MODULES);
const judge = new Executor(schema, { log: console, metrics: new Metrics() });

/** Each recipe below makes a request from a scale of at most 1, where it goes past the limits. */
const scaled = (most: number, scale: number) => Math.max(1, Math.floor(most * scale));
const listOf = (count: number, make) => Array.from({ length: count }, (_, index) => make(index));
const name = (length: number, index: number) => `n${index}`.padEnd(length, 'x');
const nameLength = fc.constantFrom(1, 30, LIMITS.nameLength);

const choice = (depth: number) =>
  fc.record({
    pick: fc.nat(),
    copies: fc.constantFrom(1, 1, 1, 3, 10, 50),
    isAliased: fc.boolean(),
    page: fc.constantFrom('first: 100', 'first: 100', 'last: 100', 'first: 20', 'first: -1', 'after: "wrong"'),
    inner: depth === 0 ? fc.constant([]) : fc.array(choice(depth - 1), { minLength: 1, maxLength: 3 }),
  });

function selection(fields, choices, options) {
  const usable = fields.filter(({ args }) => args.every((arg) => !isNonNullType(arg.type) || arg.defaultValue != null));
  const branches = usable.filter(({ type }) => !isLeafType(getNamedType(type)));
  const selected = choices.map(({ pick, copies, isAliased, page, inner }, index) => {
    const among = index === 0 && inner.length > 0 && branches.length > 0 ? branches : usable;
    const field = among[pick % among.length];
    const type = getNamedType(field.type);
    const isPage = field.args.some((arg) => arg.name === 'last');
    const below = isLeafType(type) ? '' : `{ ${selection(Object.values(type.getFields()), inner, options)} }`;
    const text = `${field.name}${isPage ? `(${page})` : ''} ${below}`;
    const aliasOf = () => (isAliased || isPage ? `${name(options.nameLength, options.count++)}:` : '');
    // Copies multiply with the depth, and a longer text would be past the limits anyway.
    return times(text.length > 20_000 ? 1 : scaled(copies, options.scale), () => aliasOf() + text);
  });
  return selected.join(' ') || '__typename';
}

const { foods, users, roles, groups } = schema.getQueryType().getFields();
const selections = fc
  .record({
    roots: fc.constantFrom(
      [SchemaMetaFieldDef],
      [foods],
      [users, roles, groups],
      Object.values(schema.getQueryType().getFields()),
    ),
    choices: fc.array(choice(4), { minLength: 1, maxLength: 2 }),
    nameLength,
  })
  .map(({ roots, choices, nameLength }) => (scale) => ({
    query: `{ ${selection(roots, choices, { scale, nameLength, count: 0 })} }`,
  }));

const largeAnswers = fc
  .constantFrom(
    (scale) => `{ foods(first: 100) { nodes { ${times(scaled(15, scale), (n) => `a${n}: description`)} } } }`,
    (scale) => `{ ${times(scaled(15, scale), (n) => `a${n}: foods(first: 100) { nodes { id } }`)} }`,
    (scale) =>
      `{ users(first: 100) { nodes { ${times(scaled(50, scale), (n) => `a${n}: groups(first: -1) { totalCount }`)} } } }`,
    () => '{ personalData }',
  )
  .map((make) => (scale) => ({ query: make(scale) }));

const keys = (count: number, length: number) => Object.fromEntries(listOf(count, (n) => [name(length, n), 1]));
const filters = fc
  .record({
    make: fc.constantFrom(
      (scale, length) => keys(scaled(60_000, scale), length),
      (scale, length) => ({ ...keys(60, length), not: keys(scaled(60_000, scale), length) }),
      (scale) => ({ or: listOf(scaled(60_000, scale), () => ({})) }),
      (scale) => ({ email: { in: listOf(scaled(60_000, scale), String) } }),
      (scale) => ({ ...keys(60, 1), status: 'x'.repeat(scaled(1_100_000, scale)) }),
      (scale) => ({ email: { eq: { text: ' at "x'.repeat(scaled(200_000, scale)) } } }),
    ),
    uses: fc.constantFrom(1, 5, 50),
    nameLength,
  })
  .map(({ make, uses, nameLength }) => (scale) => ({
    query: `query ($f: UserFilter) { ${times(uses, (n) => `a${n}: users(filter: $f) { totalCount }`)} }`,
    variables: { f: make(scale, nameLength) },
  }));

const hardToValidate = fc
  .record({
    make: fc.constantFrom(
      (scale, length) => `{ ${times(scaled(2500, scale), (n) => name(length, n))} }`,
      (scale, length) =>
        `{ ${times(scaled(250, scale), (n) => `foods(search: "${name(16 * length, n)}") { totalCount }`)} }`,
      (scale, length) =>
        `{ ${times(2, (side) => `me { ${times(scaled(120, scale), (n) => `${name(length, 0)}(a: ${1000 * side + n})`)} }`)} }`,
      (scale) => `{ ${times(scaled(250, scale), () => 'me { id email status version nickname phone country }')} }`,
      (scale, length) =>
        `${times(scaled(600, scale), (n) => `query ${name(length, n)} { ...F }`)} fragment F on Query { users(filter: {id: {in: [${times(500, () => '$v')}]}}) { totalCount } }`,
      (scale) => `{ ...F0 } ${times(scaled(600, scale), (n) => `fragment F${n} on Query { ...F${n + 1} }`)}`,
      (scale, length) => `{ health ${times(scaled(3000, scale), () => `@${name(length, 0)}`)} }`,
      (scale) =>
        `{ users(filter: ${'{not: '.repeat(scaled(1500, scale))}1${'}'.repeat(scaled(1500, scale))}) { totalCount } }`,
      (scale) =>
        `query ($v: ${'['.repeat(scaled(2500, scale))}Int${']'.repeat(scaled(2500, scale))}) { users(first: $v) { totalCount } }`,
      (scale) => `{ users(filter: {id: {in: [${times(scaled(6000, scale), () => '1')}]}}) { totalCount } }`,
    ),
    nameLength,
  })
  .map(({ make, nameLength }) => (scale) => ({ query: make(scale, nameLength) }));

const imports = fc.constant((scale) => ({
  query: `mutation ($u: [ImportUserInput!]!) { importUsers(users: $u) { ${times(scaled(10, scale), (n) => `a${n}: userErrors { field message }`)} } }`,
  variables: { u: listOf(1000, () => ({ email: '?', username: '?', country: '?', phone: '?', avatarUrl: '?' })) },
}));

function isWithinLimits(request) {
  if (Buffer.byteLength(JSON.stringify(request)) > LIMITS.bodyBytes - 100) return false;
  try {
    checkRequestValues(request);
  } catch {
    return false;
  }
  const operation = judge.prepare(request, { actor: {}, language: 'en', trace: {} });
  return !Array.isArray(operation) || operation.every(({ extensions }) => extensions.code !== 'LIMIT_EXCEEDED');
}

/** The largest request of the recipe that the limits let in, or null. */
function largestOf(recipe, padding: string) {
  for (let scale = 1; scale > 0.01; scale *= 0.8) {
    const request = recipe(scale);
    request.query = `${padding}\n${request.query}`;
    if (isWithinLimits(request)) return request;
  }
  return null;
}

/** Requests just inside the limits, valid or not, each with a caller and a way to send it. */
export const costlyRequests = fc
  .record({
    recipe: fc.oneof(selections, selections, largeAnswers, filters, hardToValidate, hardToValidate, imports),
    padding: fc.constantFrom('', '', '', '#\n'.repeat(LIMITS.lines - 10), `#${'𠮷'.repeat(100_000)}`),
    caller: fc.constantFrom('stranger', 'user', 'admin'),
    way: fc.constantFrom('http', 'websocket', 'stalled websocket', 'stalled pipeline'),
    copies: fc.constantFrom(3, 10, 30),
    isEachNew: fc.boolean(),
  })
  .map(({ recipe, padding, ...rest }) => ({ ...rest, request: largestOf(recipe, padding) }))
  .filter(({ request }) => request !== null);
