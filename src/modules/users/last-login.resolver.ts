import { FieldResolver, Resolver, Root } from 'type-graphql';
import { DateTime } from '../../platform/graphql/date-time.js';
import { nullable } from '../../platform/graphql/describe.js';
import type { Instant } from '../../platform/instant.js';
import type { LastLogins } from './last-logins.js';
import type { User } from './user.js';
import { UserType } from './users.types.js';

@Resolver(() => UserType)
export class LastLoginResolver {
  constructor(private readonly services: { lastLogins: LastLogins }) {}

  @FieldResolver(() => DateTime, nullable('When the user last began a session; null if never. Raises no version.'))
  lastLoginAt(@Root() user: User): Promise<Instant | null> {
    return this.services.lastLogins.of(user.id);
  }
}
