import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { Viewer } from '../../kernel/viewer.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about } from '../../platform/graphql/describe.js';
import type { Page } from '../../platform/paging/page.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import type { AccessGuard } from './access-guard.js';
import type { AccessQueries } from './access-queries.service.js';
import type { GroupQueries } from './group-queries.service.js';
import type { Group } from './groups.table.js';
import { GroupConnection } from './groups.types.js';
import type { Role } from './roles.table.js';
import { RoleConnection } from './roles.types.js';

@Resolver(() => UserType)
export class UserAccessResolver {
  constructor(
    private readonly services: { groupQueries: GroupQueries; accessQueries: AccessQueries; guard: AccessGuard },
  ) {}

  @FieldResolver(
    () => Boolean,
    about('Whether the caller is this user, or has `users:write` and holds all their rights.'),
  )
  canChange(@Viewer() actor: Actor, @Root() user: User): Promise<boolean> {
    return this.services.guard.mayChange(actor, user.id);
  }

  @FieldResolver(() => GroupConnection, about('Oneself, or with `users:read` or `access:read`. Oldest first.'))
  groups(@Viewer() actor: Actor, @Root() user: User, @Args(() => PageArgs) request: PageArgs): Promise<Page<Group>> {
    return this.services.groupQueries.groupsOf(actor, user.id, request);
  }

  @FieldResolver(
    () => RoleConnection,
    about(
      'The roles held app-wide, directly or through a group; `roleGrants` has the rest. Oneself, or with `access:read`.',
    ),
  )
  roles(@Viewer() actor: Actor, @Root() user: User, @Args(() => PageArgs) request: PageArgs): Promise<Page<Role>> {
    return this.services.accessQueries.rolesOf(actor, user.id, request);
  }
}
