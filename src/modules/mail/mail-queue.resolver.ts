import { Ctx, Field, Int, ObjectType, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { STUCK_AFTER_MINUTES, type MailQueue, type MailQueueState } from './mail-queue.service.js';

@ObjectType('MailQueue', about('The mail that has yet to be sent.'))
class MailQueueType implements MailQueueState {
  @Field(() => Boolean, about('False in production without SMTP_URL, where no mail is queued.'))
  isSetUp!: boolean;

  @Field(() => Int, about('How many mails wait.'))
  waiting!: number;

  @Field(() => Int, about(`How many of them have failed, or have waited for over ${STUCK_AFTER_MINUTES} minutes.`))
  stuck!: number;

  @Field(() => String, nullable('Why the newest of those that have failed did so, with the remedy, in English.'))
  lastError!: string | null;
}

@Resolver()
export class MailQueueResolver {
  constructor(private readonly services: { mailQueue: MailQueue }) {}

  @Query(() => MailQueueType, about('Needs `system:read`.'))
  mailQueue(@Ctx('actor') actor: Actor): Promise<MailQueueState> {
    return this.services.mailQueue.state(actor);
  }
}
