import type DataLoader from 'dataloader';
import { and, eq, getTableColumns, sql, type SQL } from 'drizzle-orm';
import { selfOf, type Actor } from '../../kernel/actor.js';
import { authorize, may, requireToken } from '../../kernel/permissions.js';
import { batchLoader, loaderById } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database } from '../../platform/database/database.js';
import { byAge, type Dated } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { PARENT_ID, RelatedPages } from '../../platform/paging/related-pages.js';
import { acceptId } from '../../platform/validation.js';
import type { PublicUser } from '../users/user.js';
import { READ_USERS } from '../users/users.declarations.js';
import { isActiveUser, publicUserColumns, users } from '../users/users.table.js';
import { groupResource } from './access-rules.js';
import { READ_ACCESS } from './access.declarations.js';
import { groupMembers, groups, type Group } from './groups.table.js';
import { nameMatches, type NameSearch } from './name-search.js';

export class GroupQueries {
  private readonly groupsById: DataLoader<string, Group | null>;
  private readonly groupIdsOfUser: DataLoader<string, string[]>;
  private readonly groupsOfUsers: RelatedPages<Group>;
  private readonly membersOfGroups: RelatedPages<PublicUser & Dated>;

  constructor(private readonly database: Database) {
    const { orm } = database;
    this.groupsById = loaderById((ids) => orm.select().from(groups).where(isAnyOf(groups.id, ids)));
    this.groupIdsOfUser = batchLoader(
      (ids) => orm.select().from(groupMembers).where(isAnyOf(groupMembers.userId, ids)),
      ({ userId }) => userId,
      (rows) => rows.map(({ groupId }) => groupId),
    );
    this.groupsOfUsers = new RelatedPages(orm, {
      select: (): PromiseLike<Group[]> =>
        orm.select(getTableColumns(groups)).from(groupMembers).innerJoin(groups, eq(groups.id, groupMembers.groupId)),
      where: eq(groupMembers.userId, PARENT_ID),
      ordering: byAge('groups', groups),
    });
    this.membersOfGroups = new RelatedPages(orm, {
      select: (): PromiseLike<(PublicUser & Dated)[]> =>
        orm
          .select({ ...publicUserColumns, createdAt: groupMembers.createdAt })
          .from(groupMembers)
          .innerJoin(users, eq(users.id, groupMembers.userId)),
      where: and(eq(groupMembers.groupId, PARENT_ID), isActiveUser),
      ordering: byAge('members', { createdAt: groupMembers.createdAt, id: groupMembers.userId }),
    });
  }

  async byId(actor: Actor, rawId: string): Promise<Group | null> {
    requireToken(actor);
    const id = acceptId(rawId);
    await this.authorizeReading(actor, id);
    return this.groupsById.load(id);
  }

  list(actor: Actor, request: NameSearch): Promise<Page<Group>> {
    authorize(actor, READ_ACCESS);
    return this.page(request);
  }

  granted(actor: Actor, request: NameSearch): Promise<Page<Group>> {
    requireToken(actor);
    const resources = actor.identity.rights.list.flatMap(({ resource }) =>
      resource !== null && may(actor, READ_ACCESS, { resource }) ? resource : [],
    );
    return this.page(request, isAnyOf(sql`${groupResource('')} || ${groups.id}`, resources));
  }

  groupsOf(actor: Actor, userId: string, request: PageRequest): Promise<Page<Group>> {
    if (!may(actor, READ_ACCESS)) authorize(actor, READ_USERS, { owner: userId });
    return this.groupsOfUsers.page(userId, request);
  }

  async membersOf(actor: Actor, groupId: string, request: PageRequest): Promise<Page<PublicUser & Dated>> {
    if (!may(actor, READ_USERS)) await this.authorizeReading(actor, groupId);
    return this.membersOfGroups.page(groupId, request);
  }

  async personalData(userId: string): Promise<object> {
    const memberships = await this.database.orm
      .select({ id: groups.id, name: groups.name, joinedAt: groupMembers.createdAt })
      .from(groupMembers)
      .innerJoin(groups, eq(groups.id, groupMembers.groupId))
      .where(eq(groupMembers.userId, userId));
    return { groups: memberships };
  }

  private page(request: NameSearch, only?: SQL): Promise<Page<Group>> {
    const where = and(only, nameMatches(groups.name, request));
    return pageOfTable(this.database.orm, groups, request, { ordering: byAge('groups', groups), where });
  }

  private async authorizeReading(actor: Actor, groupId: string): Promise<void> {
    const scope = { resource: groupResource(groupId) };
    if (may(actor, READ_ACCESS, scope)) return;
    const self = selfOf(actor.identity);
    const isMember = self !== null && (await this.groupIdsOfUser.load(self)).includes(groupId);
    if (!isMember) authorize(actor, READ_ACCESS, scope);
  }
}
