import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import { MAX_NAME } from '../access/access-rules.js';
import { PERMISSIONS_RULE } from '../access/roles.types.js';
import { DEFAULT_LIFETIME_DAYS, type ApiKeyInput } from './api-keys.service.js';
import type { ApiKey } from './api-keys.table.js';

@ObjectType('ApiKey', about('The credential of a service, with permissions of its own.'))
class ApiKeyType implements Omit<ApiKey, 'hash'> {
  @Field(() => ID, about('A UUID. It is the `actorId` of what the key does.'))
  id!: string;

  @Field(() => String, about('What it is for.'))
  name!: string;

  @Field(() => String, about('The first characters of the secret.'))
  prefix!: string;

  @Field(() => [String], about('What it permits, app-wide. A tied key holds less if its creator does.'))
  permissions!: string[];

  @Field(() => ID, nullable('The user who made it.'))
  creatorId!: string | null;

  @Field(
    () => Boolean,
    about("Whether it holds no more than its creator does. If not, it does not depend on that user's account."),
  )
  isTiedToCreator!: boolean;

  @Field(() => DateTime, about('When it was made.'))
  createdAt!: Instant;

  @Field(() => DateTime, about('When it stops working.'))
  expiresAt!: Instant;

  @Field(() => DateTime, nullable('When it was revoked.'))
  revokedAt!: Instant | null;
}

@ObjectType(about('A page of API keys.'))
export class ApiKeyConnection extends connectionOf('ApiKey', () => ApiKeyType) {}

@ObjectType(about('The result of a mutation of one API key.'))
export class ApiKeyPayload extends DonePayload {
  @Field(() => ApiKeyType, nullable('The key as the mutation left it. Null when there are errors.'))
  apiKey?: ApiKey;
}

@ObjectType(about('A new API key with its secret.'))
export class CreateApiKeyPayload extends ApiKeyPayload {
  @Field(() => String, nullable('Send it as `Authorization: Bearer …`. Shown this once.'))
  secret?: string;
}

@InputType(about('A new API key.'))
export class CreateApiKeyInput implements ApiKeyInput {
  @Field(() => String, about(`What it is for, in at most ${MAX_NAME} characters.`))
  name!: string;

  @Field(() => [String], about(PERMISSIONS_RULE))
  permissions!: string[];

  @Field(() => DateTime, nullable(`In ${DEFAULT_LIFETIME_DAYS} days, if omitted.`))
  expiresAt?: string | null;

  @Field(
    () => Boolean,
    nullable('The key never holds more than the caller does, and works only while they are active. False, if omitted.'),
  )
  isTiedToCreator?: boolean | null;
}
