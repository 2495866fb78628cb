import { expect, jest, test } from '@jest/globals';
import { buildSchema, parse } from 'graphql';
import { SYSTEM } from '../../src/kernel/actor.js';
import { MODULES } from '../../src/app.js';
import { Metrics } from '../../src/platform/metrics.js';
import { Executor } from '../../src/server/executor.js';
import { createSchema } from '../../src/server/schema.js';
import { selectsResolver } from '../../src/server/subscriptions/selected-resolvers.js';
import { SharedResults } from '../../src/server/subscriptions/shared-results.js';

const schema = buildSchema(`
  type Query { health: String }
  type Subscription { changed: Change, anything: Anything }
  interface Change { id: ID, label: String, subject: Subject }
  interface Subject { name: String }
  union Anything = PetChange | ToyChange
  type PetChange implements Change { id: ID, label: String, subject: Pet, pet: Pet }
  type ToyChange implements Change { id: ID, label: String, subject: Toy }
  type Pet implements Subject { name: String, reader: String }
  type Toy implements Subject { name: String }
  type Stray implements Subject { name: String }
`);
for (const field of Object.values(schema.getSubscriptionType().getFields())) field.resolve = (event) => event;
for (const path of ['Pet.reader', 'ToyChange.label', 'Stray.name', 'Change.id']) {
  const [type, field] = path.split('.');
  schema.getType(type).getFields()[field].resolve = (_root, _args, { actor }) => actor.requestId;
}

/** What two callers are sent for one event, and whether that was worked out once. */
async function serialiseForTwo(query: string) {
  const executor = new Executor(schema, { metrics: new Metrics(), log: console });
  const execute = jest.spyOn(executor, 'execute');
  const shared = new SharedResults(executor);
  const event = { __typename: 'PetChange', id: '1', label: 'new', pet: { name: 'Rex' }, subject: { name: 'Rex' } };
  const [one, other] = ['one', 'other'].map((requestId) => {
    const operation = executor.prepare({ query }, { actor: { ...SYSTEM, requestId }, language: 'en', trace: {} });
    if (Array.isArray(operation)) throw operation[0];
    return shared.serialiserFor(operation)(event);
  });
  return {
    isShared: execute.mock.calls.length === 1,
    results: (await Promise.all([one, other])).map((text) => JSON.parse(text)),
  };
}

test.each([
  ["a field whose only resolver is the interface's", '{ changed { __typename id } }'],
  ['a plain field beside one with a resolver', '{ changed { ... on PetChange { pet { name } } } }'],
  ['a field on the type where it is plain', '{ changed { ... on PetChange { label } } }'],
  ['a fragment that an outer one narrows', '{ changed { ... on PetChange { ...C } } } fragment C on Change { label }'],
  ['a field whose types leave out the one with a resolver', '{ changed { subject { name } } }'],
  ['a root in a fragment', '{ ...Root } fragment Root on Subscription { changed { id } }'],
])('shares %s', async (_, selection) => {
  const { isShared, results } = await serialiseForTwo(`subscription ${selection}`);
  expect([isShared, results[0].errors]).toEqual([true, undefined]);
});

test.each([
  ['on one possible type', '{ changed { label } }'],
  ['in an inline fragment', '{ changed { ... on PetChange { pet { reader } } } }'],
  ['in a named fragment', '{ changed { subject { ...P } } } fragment P on Pet { name: reader }'],
  ['in a fragment without a type', '{ changed { ... { label } } }'],
  ['in a union', '{ anything { ... on Change { label } } }'],
  ['under a repeated root', '{ changed { id } changed { label } }'],
  ['under a root in a fragment', '{ ... on Subscription { changed { label } } }'],
])('does not share with a resolver %s', async (_, selection) => {
  expect((await serialiseForTwo(`subscription ${selection}`)).isShared).toBe(false);
});

test("gives each caller a resolver's own answer", async () => {
  const { results } = await serialiseForTwo('subscription { changed { ... on PetChange { pet { reader } } } }');
  expect(results.map(({ data }) => data.changed.pet.reader)).toEqual(['one', 'other']);
});

test("shares every field of a user in Rollcall's own schema", () => {
  const own = createSchema(MODULES);
  const unshared = Object.keys(own.getType('UserSnapshot').getFields()).filter((field) => {
    const document = parse(`subscription { userChanged { cursor kind userId version user { ${field} } } }`);
    return selectsResolver(own, document, document.definitions[0]);
  });
  expect(unshared).toEqual([]);
});
