import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Query, Resolver, Root, Subscription } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payloadOf } from '../../platform/graphql/payload.js';
import { Price } from '../../platform/graphql/price.js';
import { stream } from '../../platform/graphql/stream.js';
import type { Page } from '../../platform/paging/page.js';
import type { Change } from '../changes/change.js';
import { ChangeInterface, ForkType, LAG_COST } from '../changes/changes.types.js';
import type { KeptPlaces, ReaderFork } from '../changes/kept-places.js';
import type { ConsumerQueries } from './consumer-queries.service.js';
import type { ConsumersService } from './consumers.service.js';
import type { Consumer } from './consumers.table.js';
import { ConsumerConnection, ConsumerPayload, ConsumerType, CreateConsumerInput } from './consumers.types.js';

const MANAGES = 'Needs `consumers:manage`.';
const CONSUMES = "Needs `consumers:consume`, and the permissions for the consumer's types.";
const NAME = about("The consumer's name.");

@Resolver(() => ConsumerType)
export class ConsumersResolver {
  constructor(
    private readonly services: {
      consumers: ConsumersService;
      consumerQueries: ConsumerQueries;
      keptPlaces: KeptPlaces;
    },
  ) {}

  @Query(
    () => ConsumerType,
    nullable('Needs `consumers:manage` or `consumers:consume`. Null when there is no such consumer.'),
  )
  consumer(@Ctx('actor') actor: Actor, @Arg('name', () => String, NAME) name: string): Promise<Consumer | null> {
    return this.services.consumerQueries.byName(actor, name);
  }

  @Query(() => ConsumerConnection, about(`${MANAGES} Oldest first.`))
  consumers(@Ctx('actor') actor: Actor, @Args(() => PageArgs) request: PageArgs): Promise<Page<Consumer>> {
    return this.services.consumerQueries.list(actor, request);
  }

  @FieldResolver(() => String, about('The last change that it acknowledged.'))
  @Price({ cost: 10 })
  cursor(@Root() consumer: Consumer): Promise<string> {
    return this.services.keptPlaces.cursorOf(consumer);
  }

  @FieldResolver(() => Int, nullable('How many changes it has yet to acknowledge. Null if its place has expired.'))
  @Price({ cost: LAG_COST })
  lag(@Root() consumer: Consumer): Promise<number | null> {
    return this.services.consumerQueries.lag(consumer);
  }

  @FieldResolver(() => ForkType, nullable('Set if the log has forked since it was created or last rewound.'))
  @Price({ cost: 10 })
  fork(@Root() consumer: Consumer): Promise<ReaderFork | null> {
    return this.services.keptPlaces.forkOf(consumer);
  }

  @Mutation(() => ConsumerPayload, about(MANAGES))
  createConsumer(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateConsumerInput, about('The new consumer.')) input: CreateConsumerInput,
  ): Promise<ConsumerPayload> {
    return payloadOf('consumer', this.services.consumers.create(actor, input));
  }

  @Mutation(
    () => DonePayload,
    about(`${CONSUMES} Moves its place on. An earlier cursor than the stored one changes nothing.`),
  )
  acknowledge(
    @Ctx('actor') actor: Actor,
    @Arg('consumer', () => String, NAME) name: string,
    @Arg('cursor', () => String, about('Everything up to and including this change has been handled.')) cursor: string,
  ): Promise<DonePayload> {
    return done(this.services.consumers.acknowledge(actor, name, cursor));
  }

  @Mutation(
    () => ConsumerPayload,
    about(`${MANAGES} Moves its place, back or forward. An open reader goes on from there.`),
  )
  rewindConsumer(
    @Ctx('actor') actor: Actor,
    @Arg('name', () => String, NAME) name: string,
    @Arg('after', () => String, about('Send everything after this cursor.')) after: string,
  ): Promise<ConsumerPayload> {
    return payloadOf('consumer', this.services.consumers.rewind(actor, name, after));
  }

  @Mutation(() => ConsumerPayload, about(`${MANAGES} Returns the deleted consumer. Its readers get NOT_FOUND.`))
  deleteConsumer(@Ctx('actor') actor: Actor, @Arg('name', () => String, NAME) name: string): Promise<ConsumerPayload> {
    return payloadOf('consumer', this.services.consumers.delete(actor, name));
  }

  @Subscription(
    () => ChangeInterface,
    stream(
      `${CONSUMES} Starts after the last acknowledged change. Of several readers one is served, and the others stand by.`,
    ),
  )
  consume(
    @Ctx('actor') actor: Actor,
    @Arg('consumer', () => String, NAME) name: string,
  ): Promise<AsyncIterableIterator<Change>> {
    return this.services.consumers.consume(actor, name);
  }
}
