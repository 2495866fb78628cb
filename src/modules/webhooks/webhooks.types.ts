import { ArgsType, Field, ID, InputType, Int, ObjectType, registerEnumType } from 'type-graphql';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import { ChangeTypeEnum } from '../changes/changes.types.js';
import { UserChangeKind } from '../users/changes/user-change.js';
import { MAX_URL_LENGTH } from './target.js';
import { MAX_BATCH_SIZE, WebhookDisabledReason, WebhookStatus } from './webhook.js';
import type { WebhookInput } from './webhooks.service.js';
import type { Webhook, WebhookAttempt } from './webhooks.table.js';

registerEnumType(WebhookStatus, {
  name: 'WebhookStatus',
  description: 'Whether a webhook is being sent to.',
  valuesConfig: {
    ACTIVE: about('Changes are sent, and retried until they succeed.'),
    PAUSED: about('Nothing is sent, and the log keeps everything that it has yet to receive.'),
    DISABLED: about('Rollcall has given up. It keeps its place, but retention no longer waits for it.'),
  },
});

registerEnumType(WebhookDisabledReason, {
  name: 'WebhookDisabledReason',
  description: 'Why Rollcall disabled a webhook.',
  valuesConfig: {
    GONE: about('The endpoint answered 410.'),
    FAILING: about('Every attempt failed for three days.'),
    CURSOR_EXPIRED: about('The log no longer reaches its place. Resync the receiver, then replay and resume.'),
    UNDECLARED: about('Its URL is no longer in WEBHOOK_URLS.'),
    ACCESS_LOST: about('The user in `tiedToUserId` may no longer manage it.'),
  },
});

@ObjectType('WebhookAttempt', about('One request to an endpoint.'))
export class WebhookAttemptType implements Omit<WebhookAttempt, 'webhookId'> {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => String, about('The `webhook-id` header that was sent.'))
  messageId!: string;

  @Field(() => Int, nullable('The HTTP status. Null when there was no answer.'))
  statusCode!: number | null;

  @Field(() => String, nullable('Why it failed. Null when it succeeded.'))
  error!: string | null;

  @Field(() => Int, about('How long it took, in milliseconds.'))
  durationMs!: number;

  @Field(() => DateTime, about('When it began.'))
  createdAt!: Instant;
}

@ObjectType('Webhook', about('An endpoint that is sent the change log, in order.'))
export class WebhookType {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => String, about('Where changes are posted.'))
  url!: string;

  @Field(
    () => [UserChangeKind],
    nullable("The kinds of users' changes that it is sent. Null means all, unless it has `types`."),
  )
  kinds!: UserChangeKind[] | null;

  @Field(() => [ChangeTypeEnum.type], nullable("The types of change that it is sent. Null means users' changes alone."))
  types!: string[] | null;

  @Field(() => Int, about('How many messages one request may hold. At 1, each is sent by itself.'))
  batchSize!: number;

  @Field(() => Boolean, about('Whether it comes from WEBHOOK_URLS, which then governs its URL and secret.'))
  isDeclared!: boolean;

  @Field(() => WebhookStatus, about('Whether it is being sent to.'))
  status!: WebhookStatus;

  @Field(() => WebhookDisabledReason, nullable('Set while the status is DISABLED.'))
  disabledReason!: WebhookDisabledReason | null;

  @Field(
    () => ID,
    nullable("If a tied API key gave it its URL, that key's creator. It sends only while they may manage it."),
  )
  tiedToUserId!: string | null;

  @Field(() => String, nullable('The latest failure. It stays after a success; `failingSince` does not.'))
  lastError!: string | null;

  @Field(() => DateTime, nullable('When the present run of failures began.'))
  failingSince!: Instant | null;

  @Field(() => DateTime, nullable('When the failed change is tried again.'))
  nextAttemptAt!: Instant | null;

  @Field(() => DateTime, about('When it was created.'))
  createdAt!: Instant;
}

@ObjectType(about('A page of webhooks.'))
export class WebhookConnection extends connectionOf('Webhook', () => WebhookType) {}

@ObjectType(about('The result of a mutation of one webhook.'))
export class WebhookPayload extends DonePayload {
  @Field(() => WebhookType, nullable('The webhook as the mutation left it. Null when there are errors.'))
  webhook?: Webhook;
}

@ObjectType(about('A webhook with its new secret.'))
export class CreateWebhookPayload extends WebhookPayload {
  @Field(() => String, nullable('The signing secret, shown this once.'))
  secret?: string;
}

@ObjectType(about('A webhook with the secret that replaces its old one.'))
export class RotateWebhookSecretPayload extends CreateWebhookPayload {}

@ObjectType(about('The result of a test message.'))
export class WebhookAttemptPayload extends DonePayload {
  @Field(() => WebhookAttemptType, nullable('What the endpoint answered. Null when there are errors.'))
  attempt?: WebhookAttempt;
}

const URL_RULE = `An http or https URL without credentials, at most ${MAX_URL_LENGTH} characters.`;

const TYPES_RULE =
  "In place of `kinds`. With neither, a webhook gets the changes of users alone. Needs each type's permission.";
const BATCH_RULE = `Above 1, a message has the type \`batch\`, and its \`data\` lists up to this many ordinary messages. At most ${MAX_BATCH_SIZE}.`;

@InputType(about('A new webhook.'))
export class CreateWebhookInput implements WebhookInput {
  @Field(() => String, about(URL_RULE))
  url!: string;

  @Field(() => [UserChangeKind], nullable("Only these kinds of users' changes."))
  kinds?: UserChangeKind[] | null;

  @Field(() => [ChangeTypeEnum.type], nullable(TYPES_RULE))
  types?: string[] | null;

  @Field(() => Int, nullable(BATCH_RULE))
  batchSize?: number | null;

  @Field(() => String, nullable('Start from this cursor instead of from now.'))
  after?: string | null;
}

@InputType(about('The fields to change. An omitted field stays as it is.'))
export class UpdateWebhookInput implements WebhookInput {
  @Field(() => String, nullable(URL_RULE))
  url?: string | null;

  @Field(
    () => [UserChangeKind],
    nullable("Only these kinds of users' changes from now on; null for all. It clears `types`."),
  )
  kinds?: UserChangeKind[] | null;

  @Field(() => [ChangeTypeEnum.type], nullable(TYPES_RULE))
  types?: string[] | null;

  @Field(() => Int, nullable(BATCH_RULE))
  batchSize?: number | null;
}

@ArgsType()
export class WebhookIdArgs {
  @Field(() => ID, about("The webhook's id."))
  id!: string;
}
