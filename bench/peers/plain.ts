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
  Resolver,
  Root,
  Subscription,
} from 'type-graphql';
import { WebSocketServer } from 'ws';
import { announce } from './announce.js';
import { feeOf, orm, users } from './shared.js';

const NULLABLE = { nullable: true };

@ObjectType()
class User {
  @Field(() => ID, NULLABLE) id!: string;
  @Field(() => String, NULLABLE) email!: string | null;
  @Field(() => String, NULLABLE) username!: string | null;
  @Field(() => String, NULLABLE) firstName!: string | null;
  @Field(() => String, NULLABLE) lastName!: string | null;
  @Field(() => String, NULLABLE) nickname!: string | null;
  @Field(() => String, NULLABLE) country!: string | null;
  @Field(() => String, NULLABLE) status!: string | null;
  @Field(() => Int, NULLABLE) version!: number | null;
  @Field(() => Date, NULLABLE) createdAt!: Date | null;
}

@ObjectType()
class Page {
  @Field(() => [User], NULLABLE) nodes!: User[];
}

@ObjectType()
class Payload {
  @Field(() => User, NULLABLE) user!: User | undefined;
}

@ObjectType()
class Change {
  @Field(() => String, NULLABLE) kind!: string;
  @Field(() => ID, NULLABLE) userId!: string;
  @Field(() => Int, NULLABLE) version!: number | null;
  @Field(() => User, NULLABLE) user!: User;
}

@ObjectType()
class Fee {
  @Field(() => Int, NULLABLE) total!: number;
}

@InputType()
class DeliveryFeeInput {
  @Field(() => Int, NULLABLE) cartValue!: number;
  @Field(() => Int, NULLABLE) deliveryDistance!: number;
  @Field(() => Int, NULLABLE) numberOfItems!: number;
}

@InputType()
class UpdateUserInput {
  @Field(() => String, NULLABLE) nickname!: string | null;
}

const events = new EventEmitter().setMaxListeners(0);
const pubSub = {
  publish: (topic: string, change: Change): boolean => events.emit(topic, change),
  async *subscribe(topic: string): AsyncGenerator<Change> {
    for await (const [change] of on(events, topic)) yield change as Change;
  },
};

const isLive = isNull(users.deletedAt);

@Resolver()
class PlainResolver {
  @Query(() => User)
  async user(@Arg('id', () => ID) id: string): Promise<User | undefined> {
    const [user] = await orm
      .select()
      .from(users)
      .where(and(eq(users.id, id), isLive));
    return user;
  }

  @Query(() => Page)
  async users(@Arg('first', () => Int) first: number): Promise<Page> {
    return { nodes: await orm.select().from(users).where(isLive).orderBy(users.createdAt, users.id).limit(first) };
  }

  @Query(() => Fee)
  deliveryFee(@Arg('input', () => DeliveryFeeInput) input: DeliveryFeeInput): Fee {
    return feeOf(input);
  }

  @Mutation(() => Payload)
  async updateUser(
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateUserInput) { nickname }: UpdateUserInput,
  ): Promise<Payload> {
    const values = { nickname, version: sql`version + 1`, updatedAt: new Date() };
    const [user] = await orm.update(users).set(values).where(eq(users.id, id)).returning();
    if (user) pubSub.publish('changes', { kind: 'UPDATED', userId: id, version: user.version, user });
    return { user };
  }

  @Subscription(() => Change, { topics: 'changes' })
  userChanged(@Root() change: Change): Change {
    return change;
  }
}

const schema = await buildSchema({ resolvers: [PlainResolver], pubSub });
const apollo = new ApolloServer({ schema });
await apollo.start();
const server = express()
  .use('/graphql', express.json(), expressMiddleware(apollo))
  .listen(0, '127.0.0.1', () => announce(server));
// No pings, which the benchmark's subscribers do not answer.
useServer({ schema }, new WebSocketServer({ server, path: '/graphql' }), 0);
