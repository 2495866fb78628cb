import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  getNamedType,
  getNullableType,
  getVariableValues,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  parse,
} from 'graphql';
import { MODULES } from '../../src/app.js';
import { createSchema } from '../../src/server/schema.js';
import { quickCoercion } from '../../src/server/variables.js';

const schema = createSchema(MODULES);
const LEAVES = { Int: fc.integer(), Float: fc.integer(), Boolean: fc.boolean(), ID: fc.oneof(fc.uuid(), fc.nat()) };
const ODD = fc.constantFrom(null, 1.5, 2 ** 31, 'text', true, [], [null], [[]], {}, { unknown: 1 }, { toString: 1 });

function fitting(type, depth, oddness) {
  const inner = getNullableType(type);
  const below = (each) =>
    fc.oneof({ arbitrary: fitting(each, depth + 1, oddness), weight: 10 }, { arbitrary: ODD, weight: oddness });
  if (isListType(inner)) return fc.oneof(fc.array(below(inner.ofType), { maxLength: 2 }), below(inner.ofType));
  if (isEnumType(inner)) return fc.constantFrom(...inner.getValues().map(({ name }) => name));
  if (!isInputObjectType(inner)) return LEAVES[inner.name] ?? fc.string({ maxLength: 3 });

  const fields = Object.values(inner.getFields()).filter(
    (field) => depth < 2 || !isInputObjectType(getNamedType(field.type)),
  );
  const requiredKeys = fields.filter((field) => !oddness && isNonNullType(field.type)).map(({ name }) => name);
  return fc.record(Object.fromEntries(fields.map((field) => [field.name, below(field.type)])), { requiredKeys });
}

function bothWays(declarations, variables) {
  const [definition] = parse(`query (${declarations}) { health }`).definitions;
  return {
    quick: quickCoercion(schema, definition)(variables),
    full: getVariableValues(schema, definition.variableDefinitions, variables).coerced,
  };
}

const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
const ARGUMENT_TYPES = new Map(
  roots
    .flatMap((root) => Object.values(root.getFields()).flatMap(({ args }) => args))
    .map(({ type }) => [String(type), type]),
);

test.each([...ARGUMENT_TYPES])('coerces a %s as graphql-js does, or leaves it to graphql-js', (name, type) => {
  const options = { seed: 8, numRuns: 40 };
  fc.assert(
    fc.property(fitting(type, 0, 0), (value) => {
      const { quick, full } = bothWays(`$v: ${name}`, { v: value });
      expect(quick).toBeDefined();
      expect(quick).toEqual(full);
    }),
    options,
  );
  fc.assert(
    fc.property(fc.oneof(ODD, fitting(type, 0, 1)), (value) => {
      const { quick, full } = bothWays(`$v: ${name}`, { v: value });
      expect([undefined, full]).toContainEqual(quick);
    }),
    options,
  );
});

test.each([
  ['a default', '$n: Int = 3', {}],
  ["a field's default", '$o: UserOrder', { o: { field: 'EMAIL' } }],
  ['a missing variable', '$n: Int!', {}],
  ['a variable named __proto__', '$__proto__: UserFilter', JSON.parse('{"__proto__": {}}')],
])('leaves %s to graphql-js', (_, declarations, variables) => {
  expect(bothWays(declarations, variables).quick).toBeUndefined();
});

test('keeps an omitted variable apart from a null one, and drops an undeclared one', () => {
  expect(bothWays('$a: Int, $toString: Int', { a: null, c: 1 }).quick).toStrictEqual({ a: null });
});
