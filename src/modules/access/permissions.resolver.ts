import { Ctx, Field, ObjectType, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import { may, requireToken } from '../../kernel/permissions.js';
import { about } from '../../platform/graphql/describe.js';
import { Price } from '../../platform/graphql/price.js';

@ObjectType('Permission', about('A permission that Rollcall itself checks.'))
class PermissionType {
  @Field(() => String, about('Such as `users:read`.'))
  name!: string;

  @Field(() => String, about('What it allows, in English.'))
  description!: string;

  @Field(() => Boolean, about('Whether the caller holds it app-wide.'))
  isHeld!: boolean;
}

@Resolver()
export class PermissionsResolver {
  constructor(private readonly services: { declared: Declared }) {}

  @Query(
    () => [PermissionType],
    about("Rollcall's own permissions, and which of them the caller holds. Needs a token."),
  )
  @Price({ items: 50 })
  permissions(@Ctx('actor') actor: Actor): PermissionType[] {
    requireToken(actor);
    return this.services.declared.permissions.map((each) => ({ ...each, isHeld: may(actor, each) }));
  }
}
