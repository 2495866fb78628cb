import { Arg, Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { may } from '../../kernel/permissions.js';
import { Viewer } from '../../kernel/viewer.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { payloadOf } from '../../platform/graphql/payload.js';
import type { Dated } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import type { PublicUser } from '../users/user.js';
import { PublicUserConnection } from '../users/users.types.js';
import { groupResource } from './access-rules.js';
import { MANAGE_ACCESS } from './access.declarations.js';
import type { GroupQueries } from './group-queries.service.js';
import type { GroupsService } from './groups.service.js';
import type { Group } from './groups.table.js';
import {
  CreateGroupInput,
  GroupConnection,
  GroupIdArgs,
  GroupPayload,
  GroupType,
  MembersArgs,
  NameSearchArgs,
  UpdateGroupInput,
} from './groups.types.js';

const NEEDS = 'Needs `access:manage`, app-wide or on `group:<id>`';
const NEEDS_ALL = `${NEEDS}, and every permission that the group gives.`;

@Resolver(() => GroupType)
export class GroupsResolver {
  constructor(private readonly services: { groups: GroupsService; groupQueries: GroupQueries }) {}

  @Query(() => GroupType, nullable('For its members, or with `access:read`. Null when there is no such group.'))
  group(@Ctx('actor') actor: Actor, @Args(() => GroupIdArgs) { id }: GroupIdArgs): Promise<Group | null> {
    return this.services.groupQueries.byId(actor, id);
  }

  @Query(() => GroupConnection, about('Needs `access:read`. Oldest first.'))
  groups(@Ctx('actor') actor: Actor, @Args(() => NameSearchArgs) request: NameSearchArgs): Promise<Page<Group>> {
    return this.services.groupQueries.list(actor, request);
  }

  @Query(
    () => GroupConnection,
    about('The groups that the caller may read by a grant on `group:<id>`. Needs a token. Oldest first.'),
  )
  grantedGroups(@Ctx('actor') actor: Actor, @Args(() => NameSearchArgs) request: NameSearchArgs): Promise<Page<Group>> {
    return this.services.groupQueries.granted(actor, request);
  }

  @FieldResolver(() => Boolean, about('Whether the caller has `access:manage`, app-wide or on this group.'))
  canManage(@Viewer() actor: Actor, @Root() group: Group): boolean {
    return may(actor, MANAGE_ACCESS, { resource: groupResource(group.id) });
  }

  @FieldResolver(
    () => PublicUserConnection,
    about('The active members, in the order of joining. For whole users, filter `users` by `groupId`.'),
  )
  members(
    @Viewer() actor: Actor,
    @Root() group: Group,
    @Args(() => PageArgs) request: PageArgs,
  ): Promise<Page<PublicUser & Dated>> {
    return this.services.groupQueries.membersOf(actor, group.id, request);
  }

  @Mutation(() => GroupPayload, about('Needs `access:manage`.'))
  createGroup(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateGroupInput, about('The new group.')) input: CreateGroupInput,
  ): Promise<GroupPayload> {
    return payloadOf('group', this.services.groups.create(actor, input));
  }

  @Mutation(() => GroupPayload, about(`${NEEDS}.`))
  updateGroup(
    @Ctx('actor') actor: Actor,
    @Args(() => GroupIdArgs) { id }: GroupIdArgs,
    @Arg('input', () => UpdateGroupInput, about('The fields to change.')) input: UpdateGroupInput,
  ): Promise<GroupPayload> {
    return payloadOf('group', this.services.groups.update(actor, id, input));
  }

  @Mutation(() => GroupPayload, about(`${NEEDS_ALL} The grants to it and on it go too.`))
  deleteGroup(@Ctx('actor') actor: Actor, @Args(() => GroupIdArgs) { id }: GroupIdArgs): Promise<GroupPayload> {
    return payloadOf('group', this.services.groups.delete(actor, id));
  }

  @Mutation(() => GroupPayload, about(NEEDS_ALL))
  addGroupMembers(@Ctx('actor') actor: Actor, @Args(() => MembersArgs) args: MembersArgs): Promise<GroupPayload> {
    return payloadOf('group', this.services.groups.addMembers(actor, args.groupId, args.userIds));
  }

  @Mutation(() => GroupPayload, about(NEEDS_ALL))
  removeGroupMembers(@Ctx('actor') actor: Actor, @Args(() => MembersArgs) args: MembersArgs): Promise<GroupPayload> {
    return payloadOf('group', this.services.groups.removeMembers(actor, args.groupId, args.userIds));
  }
}
