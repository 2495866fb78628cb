import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { GrantRequest, Question } from './access-queries.service.js';
import { MAX_PERMISSIONS, MAX_RESOURCE } from './access-rules.js';
import { CreateGroupInput, NamedType, UpdateGroupInput } from './groups.types.js';
import type { GrantInput, RoleInput } from './roles.service.js';
import type { Role, RoleGrant } from './roles.table.js';

export const PERMISSIONS_RULE = `At most ${MAX_PERMISSIONS}, ours or the app's own, such as \`invoices:approve\`. The caller must hold them all.`;
const CUSTOMER_ROLE_RULE =
  "Lets a help desk change its holders without holding its permissions. Not with `*` or any of Rollcall's permissions.";
const RESOURCE_RULE = `Such as \`group:<id>\` or any name of the app's, at most ${MAX_RESOURCE} characters. App-wide, if omitted.`;

@ObjectType('Role', about('A named set of permissions.'))
export class RoleType extends NamedType implements Role {
  @Field(() => [String], about('What it permits. `*` stands for everything.'))
  permissions!: string[];

  @Field(() => Boolean, about('Whether a help desk may change its holders without holding its permissions.'))
  isCustomerRole!: boolean;
}

@ObjectType(about('A page of roles.'))
export class RoleConnection extends connectionOf('Role', () => RoleType) {}

@ObjectType(about('The result of a mutation of one role.'))
export class RolePayload extends DonePayload {
  @Field(() => RoleType, nullable('The role as the mutation left it. Null when there are errors.'))
  role?: Role;
}

@ObjectType('RoleGrant', about('A role that has been given to one user or one group.'))
export class RoleGrantType implements RoleGrant {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => ID, about("The role's id."))
  roleId!: string;

  @Field(() => ID, nullable('Null for a grant to a group.'))
  userId!: string | null;

  @Field(() => ID, nullable('Null for a grant to a user.'))
  groupId!: string | null;

  @Field(() => String, nullable('Null for an app-wide grant.'))
  resource!: string | null;

  @Field(() => DateTime, about('When it was granted.'))
  createdAt!: Instant;
}

@ObjectType(about('A page of grants.'))
export class RoleGrantConnection extends connectionOf('RoleGrant', () => RoleGrantType) {}

@InputType(about('A new role.'))
export class CreateRoleInput extends CreateGroupInput implements RoleInput {
  @Field(() => [String], about(PERMISSIONS_RULE))
  permissions!: string[];

  @Field(() => Boolean, nullable(`${CUSTOMER_ROLE_RULE} False, if omitted.`))
  isCustomerRole?: boolean | null;
}

@InputType(about('The fields to change. An omitted field stays as it is.'))
export class UpdateRoleInput extends UpdateGroupInput implements RoleInput {
  @Field(() => [String], nullable(`The whole new set. ${PERMISSIONS_RULE}`))
  permissions?: string[] | null;

  @Field(() => Boolean, nullable(CUSTOMER_ROLE_RULE))
  isCustomerRole?: boolean | null;
}

@InputType(about('To one user or one group; app-wide, or on one resource.'))
export class RoleGrantInput implements GrantInput {
  @Field(() => ID, about('The role.'))
  roleId!: string;

  @Field(() => ID, nullable('Not together with `groupId`.'))
  userId?: string | null;

  @Field(() => ID, nullable('Not together with `userId`.'))
  groupId?: string | null;

  @Field(() => String, nullable(RESOURCE_RULE))
  resource?: string | null;
}

@ArgsType()
export class RoleIdArgs {
  @Field(() => ID, about("The role's id."))
  id!: string;
}

@ArgsType()
export class CanArgs implements Question {
  @Field(() => ID, about('The user to ask about.'))
  userId!: string;

  @Field(() => String, about('Such as `users:read` or `invoices:approve`.'))
  permission!: string;

  @Field(() => String, nullable(RESOURCE_RULE))
  resource?: string | null;
}

@ArgsType()
export class RoleGrantsArgs extends PageArgs implements GrantRequest {
  @Field(() => ID, nullable('Only the grants of this role.'))
  roleId?: string | null;

  @Field(() => ID, nullable('Only the grants that reach this user, directly or through a group.'))
  userId?: string | null;

  @Field(() => ID, nullable('Only the grants to this group.'))
  groupId?: string | null;
}
