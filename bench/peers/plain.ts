// Express, Apollo Server, type-graphql, Drizzle and graphql-ws, each with its defaults. No authentication, no log.
import 'reflect-metadata';
import { EventEmitter, on } from 'node:events';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { eq, isNull, and, sql } from 'drizzle-orm';
import express from 'express';
import { useServer } from 'graphql-ws/use/ws';
import {
  Arg,
  buildSchema,
  Field,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  Root,
  Subscription,
} from 'type-graphql';
import { WebSocketServer } from 'ws';
import { announce, feeOf, orm, users } from './shared.js';

/** What TypeScript's decorators would do. */
function defineType(name, fields, decorate = ObjectType) {
  const type = { [name]: class {} }[name];
  for (const [field, fieldType] of Object.entries(fields))
    Field(() => fieldType, { nullable: true })(type.prototype, field);
  decorate(name)(type);
  return type;
}

const text = (...names) => Object.fromEntries(names.map((name) => [name, String]));
const User = defineType('User', {
  id: ID,
  ...text('email', 'username', 'firstName', 'lastName', 'nickname', 'country', 'status'),
  version: Int,
  createdAt: Date,
});
const Page = defineType('Page', { nodes: [User] });
const Payload = defineType('Payload', { user: User });
const Change = defineType('Change', { kind: String, userId: ID, version: Int, user: User });
const Fee = defineType('Fee', { total: Int });
const Order = defineType('DeliveryFeeInput', { cartValue: Int, deliveryDistance: Int, numberOfItems: Int }, InputType);
const Patch = defineType('UpdateUserInput', text('nickname'), InputType);

const events = new EventEmitter().setMaxListeners(0);
const pubSub = {
  publish: (topic, payload) => events.emit(topic, payload),
  async *subscribe(topic) {
    for await (const [payload] of on(events, topic)) yield payload;
  },
};

class Resolver {}

function defineOperation(decorator, name, args, method) {
  Resolver.prototype[name] = method;
  Object.entries(args).forEach(([argument, type], index) => Arg(argument, () => type)(Resolver.prototype, name, index));
  decorator(Resolver.prototype, name);
}

const isLive = isNull(users.deletedAt);
defineOperation(
  Query(() => User),
  'user',
  { id: ID },
  async (id) =>
    (
      await orm
        .select()
        .from(users)
        .where(and(eq(users.id, id), isLive))
    )[0],
);
defineOperation(
  Query(() => Page),
  'users',
  { first: Int },
  async (first) => ({
    nodes: await orm.select().from(users).where(isLive).orderBy(users.createdAt, users.id).limit(first),
  }),
);
defineOperation(
  Query(() => Fee),
  'deliveryFee',
  { input: Order },
  feeOf,
);
defineOperation(
  Mutation(() => Payload),
  'updateUser',
  { id: ID, input: Patch },
  async (id, { nickname }) => {
    const values = { nickname, version: sql`version + 1`, updatedAt: new Date() };
    const [user] = await orm.update(users).set(values).where(eq(users.id, id)).returning();
    pubSub.publish('changes', { kind: 'UPDATED', userId: id, version: user.version, user });
    return { user };
  },
);

Root()(Resolver.prototype, 'userChanged', 0);
defineOperation(
  Subscription(() => Change, { topics: 'changes' }),
  'userChanged',
  {},
  (change) => change,
);

const schema = await buildSchema({ resolvers: [Resolver], pubSub });
const apollo = new ApolloServer({ schema });
await apollo.start();
const server = express()
  .use('/graphql', express.json(), expressMiddleware(apollo))
  .listen(0, '127.0.0.1', () => announce(server));
// No pings, which the benchmark's subscribers do not answer.
useServer({ schema }, new WebSocketServer({ server, path: '/graphql' }), 0);
