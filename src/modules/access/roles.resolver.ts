import { Arg, Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payloadOf } from '../../platform/graphql/payload.js';
import type { Language } from '../../platform/messages/languages.js';
import type { Page } from '../../platform/paging/page.js';
import type { AccessQueries } from './access-queries.service.js';
import { NameSearchArgs } from './groups.types.js';
import { WARNINGS, warningsAbout } from './permission-warnings.js';
import type { RolesService } from './roles.service.js';
import type { Role, RoleGrant } from './roles.table.js';
import {
  CanArgs,
  CreateRoleInput,
  RoleConnection,
  RoleGrantConnection,
  RoleGrantInput,
  RoleGrantsArgs,
  RoleGrantType,
  RoleIdArgs,
  RolePayload,
  RoleType,
  UpdateRoleInput,
} from './roles.types.js';

const NEEDS = 'Needs `access:manage` and every permission of the role';

@Resolver(() => RoleGrantType)
export class RolesResolver {
  constructor(private readonly services: { roles: RolesService; accessQueries: AccessQueries }) {}

  @Query(
    () => Boolean,
    about('Whether an active user holds a permission, app-wide or on one resource. Oneself, or with `access:read`.'),
  )
  can(@Ctx('actor') actor: Actor, @Args(() => CanArgs) question: CanArgs): Promise<boolean> {
    return this.services.accessQueries.can(actor, question);
  }

  @Query(() => RoleType, { ...nullable('Needs `access:read`. Null when there is no such role.'), name: 'role' })
  roleById(@Ctx('actor') actor: Actor, @Args(() => RoleIdArgs) { id }: RoleIdArgs): Promise<Role | null> {
    return this.services.accessQueries.role(actor, id);
  }

  @Query(() => RoleConnection, about('Needs `access:read`. Oldest first.'))
  roles(@Ctx('actor') actor: Actor, @Args(() => NameSearchArgs) request: NameSearchArgs): Promise<Page<Role>> {
    return this.services.accessQueries.roles(actor, request);
  }

  @Query(() => RoleGrantConnection, about('Needs `access:read`, or `userId` set to oneself. Oldest first.'))
  roleGrants(
    @Ctx('actor') actor: Actor,
    @Args(() => RoleGrantsArgs) request: RoleGrantsArgs,
  ): Promise<Page<RoleGrant>> {
    return this.services.accessQueries.grants(actor, request);
  }

  @FieldResolver(() => RoleType, nullable('The role as it is now. Null if it has been deleted.'))
  role(@Root() grant: RoleGrant): Promise<Role | null> {
    return this.services.accessQueries.roleOf(grant);
  }

  @Mutation(() => RolePayload, about(`${NEEDS}.`))
  createRole(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateRoleInput, about('The new role.')) input: CreateRoleInput,
  ): Promise<RolePayload> {
    return payloadOf('role', this.services.roles.create(actor, input));
  }

  @Mutation(() => RolePayload, about(`${NEEDS}, before and after.`))
  updateRole(
    @Ctx('actor') actor: Actor,
    @Args(() => RoleIdArgs) { id }: RoleIdArgs,
    @Arg('input', () => UpdateRoleInput, about('The fields to change.')) input: UpdateRoleInput,
  ): Promise<RolePayload> {
    return payloadOf('role', this.services.roles.update(actor, id, input));
  }

  @Mutation(() => RolePayload, about(`${NEEDS}. Its grants go too.`))
  deleteRole(@Ctx('actor') actor: Actor, @Args(() => RoleIdArgs) { id }: RoleIdArgs): Promise<RolePayload> {
    return payloadOf('role', this.services.roles.delete(actor, id));
  }

  @Mutation(() => DonePayload, about(`${NEEDS}, app-wide or on the resource. Granting twice changes nothing.`))
  grantRole(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => RoleGrantInput, about('The grant.')) input: RoleGrantInput,
  ): Promise<DonePayload> {
    return done(this.services.roles.grant(actor, input));
  }

  @Mutation(() => DonePayload, about(`${NEEDS}, app-wide or on the resource.`))
  revokeRole(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => RoleGrantInput, about('The grant, exactly as it was made.')) input: RoleGrantInput,
  ): Promise<DonePayload> {
    return done(this.services.roles.revoke(actor, input));
  }
}

@Resolver(() => RolePayload)
export class RoleWarningsResolver {
  constructor(private readonly services: { declared: Declared }) {}

  @FieldResolver(() => [String], WARNINGS)
  warnings(@Root() { role }: RolePayload, @Ctx('language') language: Language): string[] {
    return warningsAbout(role?.permissions ?? [], this.services.declared.permissions, language);
  }
}
