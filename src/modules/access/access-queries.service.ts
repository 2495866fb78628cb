import type DataLoader from 'dataloader';
import { and, eq, inArray, isNull } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { Rights } from '../../kernel/rights.js';
import { loaderById } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database } from '../../platform/database/database.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { PARENT_ID, RelatedPages } from '../../platform/paging/related-pages.js';
import { accept, acceptId, optional, uuid, type Maybe } from '../../platform/validation.js';
import { isActiveUser, users } from '../users/users.table.js';
import { permissionRule, resourceRule } from './access-rules.js';
import { READ_ACCESS } from './access.declarations.js';
import { reachesUser, rightsOfUsers } from './held-rights.js';
import { nameMatches, type NameSearch } from './name-search.js';
import { roleGrants, roles, type Role, type RoleGrant } from './roles.table.js';

export interface Question {
  userId: string;
  permission: string;
  resource?: Maybe<string>;
}

export interface GrantRequest extends PageRequest {
  roleId?: Maybe<string>;
  userId?: Maybe<string>;
  groupId?: Maybe<string>;
}

/** Reads roles and grants, and answers `can`. */
export class AccessQueries {
  private readonly rolesById: DataLoader<string, Role | null>;
  private readonly activeRights: DataLoader<string, { id: string; rights: Rights } | null>;
  private readonly rolesOfUsers: RelatedPages<Role>;

  constructor(private readonly database: Database) {
    const { orm } = database;
    this.rolesById = loaderById((ids) => orm.select().from(roles).where(isAnyOf(roles.id, ids)));
    this.activeRights = loaderById(async (ids) => {
      const active = orm
        .select({ id: users.id })
        .from(users)
        .where(and(isAnyOf(users.id, ids), isActiveUser));
      const [found, rights] = await Promise.all([active, rightsOfUsers(orm, ids)]);
      return found.map(({ id }) => ({ id, rights: rights.get(id) ?? Rights.NONE }));
    });
    const heldAppWide = orm
      .select({ id: roleGrants.roleId })
      .from(roleGrants)
      .where(and(reachesUser(PARENT_ID), isNull(roleGrants.resource)));
    this.rolesOfUsers = new RelatedPages(orm, {
      select: (): PromiseLike<Role[]> => orm.select().from(roles),
      where: inArray(roles.id, heldAppWide),
      ordering: byAge('roles', roles),
    });
  }

  /** Read from the database, so the answer is never behind a grant, on any instance. */
  async can(actor: Actor, question: Question): Promise<boolean> {
    authorize(actor, READ_ACCESS, { owner: question.userId });
    const { userId, permission, resource } = accept({
      userId: uuid(question.userId),
      permission: permissionRule(question.permission),
      resource: resourceRule(question.resource),
    });
    return (await this.activeRights.load(userId))?.rights.has(permission, resource) ?? false;
  }

  role(actor: Actor, id: string): Promise<Role | null> {
    authorize(actor, READ_ACCESS);
    return this.rolesById.load(acceptId(id));
  }

  roles(actor: Actor, request: NameSearch): Promise<Page<Role>> {
    authorize(actor, READ_ACCESS);
    return pageOfTable(this.database.orm, roles, request, {
      ordering: byAge('roles', roles),
      where: nameMatches(roles.name, request),
    });
  }

  rolesOf(actor: Actor, userId: string, request: PageRequest): Promise<Page<Role>> {
    authorize(actor, READ_ACCESS, { owner: userId });
    return this.rolesOfUsers.page(userId, request);
  }

  grants(actor: Actor, request: GrantRequest): Promise<Page<RoleGrant>> {
    authorize(actor, READ_ACCESS, { owner: request.userId });
    const id = optional(uuid);
    const { roleId, userId, groupId } = accept({
      roleId: id(request.roleId),
      userId: id(request.userId),
      groupId: id(request.groupId),
    });
    return pageOfTable(this.database.orm, roleGrants, request, {
      ordering: byAge('grants', roleGrants),
      where: and(
        roleId ? eq(roleGrants.roleId, roleId) : undefined,
        userId ? reachesUser(userId) : undefined,
        groupId ? eq(roleGrants.groupId, groupId) : undefined,
      ),
    });
  }

  roleOf({ roleId }: RoleGrant): Promise<Role | null> {
    return this.rolesById.load(roleId);
  }

  async personalData(userId: string): Promise<object> {
    const { resource, groupId, createdAt } = roleGrants;
    const grants = await this.database.orm
      .select({ role: roles.name, permissions: roles.permissions, resource, groupId, createdAt })
      .from(roleGrants)
      .innerJoin(roles, eq(roles.id, roleGrants.roleId))
      .where(reachesUser(userId));
    return { roleGrants: grants };
  }
}
