import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { payload, payloadOf } from '../../platform/graphql/payload.js';
import { Price } from '../../platform/graphql/price.js';
import type { Page } from '../../platform/paging/page.js';
import { ForkType, LAG_COST } from '../changes/changes.types.js';
import type { KeptPlaces, ReaderFork } from '../changes/kept-places.js';
import { DEFAULT_OVERLAP_HOURS, MAX_OVERLAP_HOURS } from './secret-rotation.js';
import { KEPT_ATTEMPTS, type WebhookQueries } from './webhook-queries.service.js';
import type { WebhooksService } from './webhooks.service.js';
import type { Webhook, WebhookAttempt } from './webhooks.table.js';
import {
  CreateWebhookInput,
  CreateWebhookPayload,
  RotateWebhookSecretPayload,
  UpdateWebhookInput,
  WebhookAttemptPayload,
  WebhookAttemptType,
  WebhookConnection,
  WebhookIdArgs,
  WebhookPayload,
  WebhookType,
} from './webhooks.types.js';

const NEEDS = 'Needs `webhooks:manage` and `users:read`.';

@Resolver(() => WebhookType)
export class WebhooksResolver {
  constructor(
    private readonly services: { webhooks: WebhooksService; webhookQueries: WebhookQueries; keptPlaces: KeptPlaces },
  ) {}

  @Query(() => WebhookType, nullable(`${NEEDS} Null when there is no such webhook.`))
  webhook(@Ctx('actor') actor: Actor, @Args(() => WebhookIdArgs) { id }: WebhookIdArgs): Promise<Webhook | null> {
    return this.services.webhookQueries.byId(actor, id);
  }

  @Query(() => WebhookConnection, about(`${NEEDS} Oldest first.`))
  webhooks(@Ctx('actor') actor: Actor, @Args(() => PageArgs) request: PageArgs): Promise<Page<Webhook>> {
    return this.services.webhookQueries.list(actor, request);
  }

  @FieldResolver(() => String, about('Its place in the change log: it has received everything up to here.'))
  @Price({ cost: 10 })
  cursor(@Root() webhook: Webhook): Promise<string> {
    return this.services.keptPlaces.cursorOf(webhook);
  }

  @FieldResolver(() => ForkType, nullable('Set if the log has forked since it was created or last replayed.'))
  @Price({ cost: 10 })
  fork(@Root() webhook: Webhook): Promise<ReaderFork | null> {
    return this.services.keptPlaces.forkOf(webhook);
  }

  @FieldResolver(
    () => Int,
    nullable('How many changes of its `types`, or else of users, lie after its place. Null if that has expired.'),
  )
  @Price({ cost: LAG_COST })
  lag(@Root() webhook: Webhook): Promise<number | null> {
    return this.services.webhookQueries.lag(webhook);
  }

  @FieldResolver(() => [WebhookAttemptType], about(`The last ${KEPT_ATTEMPTS} attempts, newest first.`))
  @Price({ items: KEPT_ATTEMPTS })
  recentAttempts(@Root() webhook: Webhook): Promise<WebhookAttempt[]> {
    return this.services.webhookQueries.recentAttempts(webhook);
  }

  @Mutation(() => CreateWebhookPayload, about(NEEDS))
  createWebhook(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateWebhookInput, about('The new webhook.')) input: CreateWebhookInput,
  ): Promise<CreateWebhookPayload> {
    return payload(this.services.webhooks.create(actor, input));
  }

  @Mutation(() => WebhookPayload, about(`${NEEDS} The webhook keeps its place in the change log.`))
  updateWebhook(
    @Ctx('actor') actor: Actor,
    @Args(() => WebhookIdArgs) { id }: WebhookIdArgs,
    @Arg('input', () => UpdateWebhookInput, about('The fields to change.')) input: UpdateWebhookInput,
  ): Promise<WebhookPayload> {
    return payloadOf('webhook', this.services.webhooks.update(actor, id, input));
  }

  @Mutation(() => WebhookPayload, about(`${NEEDS} Stops sending; nothing is lost.`))
  pauseWebhook(@Ctx('actor') actor: Actor, @Args(() => WebhookIdArgs) { id }: WebhookIdArgs): Promise<WebhookPayload> {
    return payloadOf('webhook', this.services.webhooks.pause(actor, id));
  }

  @Mutation(
    () => WebhookPayload,
    about(`${NEEDS} Sends again at once, from its place; CURSOR_EXPIRED if that is gone.`),
  )
  resumeWebhook(@Ctx('actor') actor: Actor, @Args(() => WebhookIdArgs) { id }: WebhookIdArgs): Promise<WebhookPayload> {
    return payloadOf('webhook', this.services.webhooks.resume(actor, id));
  }

  @Mutation(
    () => WebhookPayload,
    about(`${NEEDS} Moves its place in the change log, back or forward. The status stays as it is.`),
  )
  replayWebhook(
    @Ctx('actor') actor: Actor,
    @Args(() => WebhookIdArgs) { id }: WebhookIdArgs,
    @Arg('after', () => String, about('Send everything after this cursor.')) after: string,
  ): Promise<WebhookPayload> {
    return payloadOf('webhook', this.services.webhooks.replay(actor, id, after));
  }

  @Mutation(() => RotateWebhookSecretPayload, about(`${NEEDS} During the overlap, both secrets sign every message.`))
  rotateWebhookSecret(
    @Ctx('actor') actor: Actor,
    @Args(() => WebhookIdArgs) { id }: WebhookIdArgs,
    @Arg('overlapHours', () => Int, nullable(`From 0 to ${MAX_OVERLAP_HOURS}; ${DEFAULT_OVERLAP_HOURS} if omitted.`))
    overlapHours?: number | null,
  ): Promise<RotateWebhookSecretPayload> {
    return payload(this.services.webhooks.rotateSecret(actor, id, overlapHours));
  }

  @Mutation(() => WebhookAttemptPayload, about(`${NEEDS} Sends one signed \`webhook.test\` message, and waits for it.`))
  testWebhook(
    @Ctx('actor') actor: Actor,
    @Args(() => WebhookIdArgs) { id }: WebhookIdArgs,
  ): Promise<WebhookAttemptPayload> {
    return payloadOf('attempt', this.services.webhooks.sendTest(actor, id));
  }

  @Mutation(() => WebhookPayload, about(`${NEEDS} Returns the deleted webhook.`))
  deleteWebhook(@Ctx('actor') actor: Actor, @Args(() => WebhookIdArgs) { id }: WebhookIdArgs): Promise<WebhookPayload> {
    return payloadOf('webhook', this.services.webhooks.delete(actor, id));
  }
}
