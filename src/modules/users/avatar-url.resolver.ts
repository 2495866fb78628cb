import { FieldResolver, Resolver, Root } from 'type-graphql';
import type { AvatarUrls } from './avatar-urls.js';
import type { PublicUser, User } from './user.js';
import { AVATAR_URL, PublicUserType, UserType } from './users.types.js';

@Resolver(() => UserType)
export class UserAvatarResolver {
  constructor(private readonly services: { avatarUrls: AvatarUrls }) {}

  @FieldResolver(() => String, AVATAR_URL)
  avatarUrl(@Root() user: User): string | null {
    return this.services.avatarUrls.shown(user.avatarUrl);
  }
}

@Resolver(() => PublicUserType)
export class PublicAvatarResolver {
  constructor(private readonly services: { avatarUrls: AvatarUrls }) {}

  @FieldResolver(() => String, AVATAR_URL)
  avatarUrl(@Root() user: PublicUser): string | null {
    return this.services.avatarUrls.shown(user.avatarUrl);
  }
}
