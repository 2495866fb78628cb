import { Arg, Ctx, Field, Int, ObjectType, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { Price } from '../../platform/graphql/price.js';
import { MOST_DAYS, USUAL_DAYS, type Activity, type ActivityService } from './activity.service.js';

@ObjectType('Activity', about('The figures of one day. All but `users` are counted in the audit log.'))
class ActivityType implements Activity {
  @Field(() => String, about('The day in UTC, such as `2024-01-15`.'))
  date!: string;

  @Field(() => Int, about("How many of today's users had been created by its end."))
  users!: number;

  @Field(() => Int, about('How many people made their own account.'))
  signUps!: number;

  @Field(() => Int, about('How many logins succeeded.'))
  logins!: number;

  @Field(() => Int, about('How many logins failed.'))
  failedLogins!: number;
}

@Resolver()
export class ActivityResolver {
  constructor(private readonly services: { activity: ActivityService }) {}

  @Query(() => [ActivityType], about('Needs `users:read`. The last days, oldest first and today last.'))
  @Price({ cost: 10_000, items: MOST_DAYS })
  activity(
    @Ctx('actor') actor: Actor,
    @Arg('days', () => Int, nullable(`How many: ${USUAL_DAYS} by default, ${MOST_DAYS} at most.`)) days?: number | null,
  ): Promise<Activity[]> {
    return this.services.activity.byDay(actor, days);
  }
}
