import { Arg, Args, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payloadOf } from '../../platform/graphql/payload.js';
import { PASSWORD_RULE } from './passwords/password-rule.js';
import type { UserQueries } from './user-queries.service.js';
import type { PublicUser, User } from './user.js';
import { CreateUserInput, ReplaceUserInput, UpdateUserInput, UserIdArgs, UserVersionArgs } from './users.inputs.js';
import type { UsersService } from './users.service.js';
import { PublicUserType, UserPayload, UserType } from './users.types.js';

@Resolver()
export class UsersResolver {
  constructor(private readonly services: { users: UsersService; userQueries: UserQueries }) {}

  @Query(() => UserType, nullable("The logged-in user; null without a user's token."))
  me(@Ctx('actor') actor: Actor): Promise<User | null> {
    return this.services.userQueries.me(actor);
  }

  @Query(() => UserType, nullable('Oneself, or anyone with `users:read`. Null when there is no such live user.'))
  user(@Ctx('actor') actor: Actor, @Args(() => UserIdArgs) { id }: UserIdArgs): Promise<User | null> {
    return this.services.userQueries.byId(actor, id);
  }

  @Query(() => PublicUserType, nullable('What anyone may know of an active user.'))
  publicUser(@Args(() => UserIdArgs) { id }: UserIdArgs): Promise<PublicUser | null> {
    return this.services.userQueries.publicById(id);
  }

  @Query(() => PublicUserType, nullable('What anyone may know of the active user with this username.'))
  publicUserByUsername(@Arg('username', () => String, about('In any case.')) name: string): Promise<PublicUser | null> {
    return this.services.userQueries.publicByUsername(name);
  }

  @Mutation(() => UserPayload, about('Needs `users:write`.'))
  createUser(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateUserInput, about('The new user.')) input: CreateUserInput,
  ): Promise<UserPayload> {
    return payloadOf('user', this.services.users.create(actor, input));
  }

  @Mutation(() => DonePayload, about("Needs `users:write`. Ends that user's sessions."))
  setUserPassword(
    @Ctx('actor') actor: Actor,
    @Args(() => UserIdArgs) { id }: UserIdArgs,
    @Arg('password', () => String, about(PASSWORD_RULE)) password: string,
  ): Promise<DonePayload> {
    return done(this.services.users.setPassword(actor, id, password));
  }

  @Mutation(() => UserPayload, about('Oneself, or with `users:write`. Changing nothing keeps the version.'))
  updateUser(
    @Ctx('actor') actor: Actor,
    @Args(() => UserVersionArgs) { id, expectedVersion }: UserVersionArgs,
    @Arg('input', () => UpdateUserInput, about('The fields to change.')) input: UpdateUserInput,
  ): Promise<UserPayload> {
    return payloadOf('user', this.services.users.update(actor, id, input, expectedVersion));
  }

  @Mutation(() => UserPayload, about('Oneself, or with `users:write`. Sets the whole profile.'))
  replaceUser(
    @Ctx('actor') actor: Actor,
    @Args(() => UserVersionArgs) { id, expectedVersion }: UserVersionArgs,
    @Arg('input', () => ReplaceUserInput, about('The new profile.')) input: ReplaceUserInput,
  ): Promise<UserPayload> {
    return payloadOf('user', this.services.users.replace(actor, id, input, expectedVersion));
  }

  @Mutation(() => UserPayload, about('Oneself, or with `users:write`. Reversible. Frees the email and username.'))
  deleteUser(@Ctx('actor') actor: Actor, @Args(() => UserIdArgs) { id }: UserIdArgs): Promise<UserPayload> {
    return payloadOf('user', this.services.users.delete(actor, id));
  }

  @Mutation(() => UserPayload, about('Needs `users:write`. TAKEN if another user now has the email or username.'))
  restoreUser(@Ctx('actor') actor: Actor, @Args(() => UserIdArgs) { id }: UserIdArgs): Promise<UserPayload> {
    return payloadOf('user', this.services.users.restore(actor, id));
  }

  @Mutation(
    () => DonePayload,
    about("Needs `users:erase`. Irreversible: removes the person's data everywhere, the change log included."),
  )
  eraseUser(@Ctx('actor') actor: Actor, @Args(() => UserIdArgs) { id }: UserIdArgs): Promise<DonePayload> {
    return done(this.services.users.erase(actor, id));
  }
}
