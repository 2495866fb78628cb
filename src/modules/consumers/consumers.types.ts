import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import { ChangeTypeEnum } from '../changes/changes.types.js';
import { NAME_RULE } from './consumer-rules.js';
import type { ConsumerInput } from './consumers.service.js';
import type { Consumer } from './consumers.table.js';

@ObjectType('Consumer', about('A reader whose place in the change log the server keeps.'))
export class ConsumerType {
  @Field(() => ID, about('A UUID: the subject of its audit events.'))
  id!: string;

  @Field(() => String, about('What its readers call it.'))
  name!: string;

  @Field(() => [ChangeTypeEnum.type], nullable('The types of change that it is sent. Null means all.'))
  types!: string[] | null;

  @Field(() => Boolean, about('Whether a reader is being served.'))
  isConnected!: boolean;

  @Field(() => DateTime, about('When it was created.'))
  createdAt!: Instant;
}

@ObjectType(about('A page of consumers.'))
export class ConsumerConnection extends connectionOf('Consumer', () => ConsumerType) {}

@ObjectType(about('The result of a mutation of one consumer.'))
export class ConsumerPayload extends DonePayload {
  @Field(() => ConsumerType, nullable('The consumer as the mutation left it. Null when there are errors.'))
  consumer?: Consumer;
}

@InputType(about('A new consumer.'))
export class CreateConsumerInput implements ConsumerInput {
  @Field(() => String, about(NAME_RULE))
  name!: string;

  @Field(() => [ChangeTypeEnum.type], nullable('Only these types. If omitted, all, those of later releases too.'))
  types?: string[] | null;

  @Field(() => String, nullable('Start after this cursor. From now on, by default.'))
  after?: string | null;
}
