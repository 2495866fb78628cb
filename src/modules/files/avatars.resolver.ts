import { Args, ArgsType, Ctx, Field, ID, Mutation, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { payloadOf } from '../../platform/graphql/payload.js';
import { UserIdArgs } from '../users/users.inputs.js';
import { UserPayload } from '../users/users.types.js';
import type { AvatarSource, AvatarsService } from './avatars.service.js';

@ArgsType()
class SetAvatarArgs extends UserIdArgs implements AvatarSource {
  @Field(() => ID, nullable('The `id` that `POST /files` returned to the caller.'))
  imageId?: string | null;

  @Field(() => String, nullable('In place of an upload: an https URL, which the server never fetches.'))
  url?: string | null;
}

@Resolver()
export class AvatarsResolver {
  constructor(private readonly services: { avatars: AvatarsService }) {}

  @Mutation(() => UserPayload, about('Oneself, or with `users:write`. An upload that it replaces is deleted.'))
  setAvatar(@Ctx('actor') actor: Actor, @Args(() => SetAvatarArgs) args: SetAvatarArgs): Promise<UserPayload> {
    return payloadOf('user', this.services.avatars.set(actor, args.id, args));
  }

  @Mutation(() => UserPayload, about('Oneself, or with `users:write`.'))
  clearAvatar(@Ctx('actor') actor: Actor, @Args(() => UserIdArgs) { id }: UserIdArgs): Promise<UserPayload> {
    return payloadOf('user', this.services.avatars.clear(actor, id));
  }
}
