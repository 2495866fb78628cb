import { and, arrayOverlaps, eq, exists, sql, type SQL } from 'drizzle-orm';
import type { Actor } from '../../../kernel/actor.js';
import type { Declared } from '../../../kernel/module.js';
import { EVERYTHING } from '../../../kernel/rights.js';
import { caseless } from '../../../platform/database/columns.js';
import { Database, type Queryable, type Transaction } from '../../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../../platform/errors.js';
import { AccessGuard } from '../../access/access-guard.js';
import { GroupsService } from '../../access/groups.service.js';
import { groups } from '../../access/groups.table.js';
import { RolesService, type Holder } from '../../access/roles.service.js';
import { roleGrants, roles } from '../../access/roles.table.js';
import { rolesIn, type Extras, type ImportedRole } from './extras.js';

interface Dependencies {
  database: Database;
  declared: Declared;
  guard: AccessGuard;
  groups: GroupsService;
  roles: RolesService;
}

/** The stored groups and roles by the names in a file. Null stands for one that an import must leave alone. */
type Found = Record<'groups' | 'roles', Map<string, string | null>>;

/** A grant on a group names it by an id that means nothing here. */
const isPortable = ({ resource }: ImportedRole): boolean => !/^group:[\da-f-]{36}$/.test(resource ?? '');

/** Imports groups, roles and memberships. None of it ever gives one of Rollcall's own permissions. */
export class AccessImport {
  private readonly ownPermissions: string[];

  constructor(private readonly deps: Dependencies) {
    this.ownPermissions = [EVERYTHING, ...deps.declared.permissions.map(({ name }) => name)];
  }

  /** For each row, whether something in it is left out because it would give such a permission. */
  async areBarred(rows: readonly Extras[]): Promise<boolean[]> {
    const found = await this.find(this.deps.database.orm, rows);
    const isBarred = ({ name, permissions }: ImportedRole): boolean =>
      found.roles.get(name) === null || permissions.some((each) => this.ownPermissions.includes(each));
    return rows.map(
      (row) => rolesIn(row).some(isBarred) || (row.groups ?? []).some(({ name }) => found.groups.get(name) === null),
    );
  }

  /** Makes the groups and roles that do not exist yet. */
  async create(actor: Actor, rows: readonly Extras[]): Promise<void> {
    const found = await this.find(this.deps.database.orm, rows);
    // A name may differ from one just made in case alone.
    const unlessTaken = (error: unknown): null => {
      if (error instanceof InputError && error.problems[0]?.code === UserErrorCode.TAKEN) return null;
      throw error;
    };
    for (const { name, permissions: given } of rows.flatMap(rolesIn)) {
      if (found.roles.has(name)) continue;
      const permissions = given.filter((each) => !this.ownPermissions.includes(each));
      found.roles.set(
        name,
        (await this.deps.roles.create(actor, { name, permissions }).catch(unlessTaken))?.id ?? null,
      );
    }
    for (const { name } of rows.flatMap((row) => row.groups ?? [])) {
      if (!found.groups.has(name))
        found.groups.set(name, (await this.deps.groups.create(actor, { name }).catch(unlessTaken))?.id ?? null);
    }
  }

  /** Adds, and never takes away. A row without an id only gives its groups their roles. */
  async grant(tx: Transaction, actor: Actor, rows: readonly (Extras & { id?: string })[]): Promise<void> {
    if (!rows.some((row) => row.groups?.length || row.roles?.length)) return;
    await this.deps.guard.transaction(async () => {
      // Under the lock, so that none of them gains a permission meanwhile.
      const found = await this.find(tx, rows);
      const members = new Map<string, Set<string>>();
      const grants = new Map<string, { roleId: string; resource: string | null; holders: Map<string, Holder> }>();

      function give(given: readonly ImportedRole[], holder: Holder): void {
        for (const { name, resource } of given.filter(isPortable)) {
          const roleId = found.roles.get(name);
          if (!roleId) continue;
          const key = `${roleId} ${resource ?? ''}`;
          const grant = grants.get(key) ?? { roleId, resource, holders: new Map<string, Holder>() };
          grants.set(key, grant);
          grant.holders.set(holder.userId ?? holder.groupId ?? '', holder);
        }
      }
      for (const { id, groups: ofUser = [], roles: own = [] } of rows) {
        if (id) give(own, { userId: id, groupId: null });
        for (const { name, roles: ofGroup } of ofUser) {
          const groupId = found.groups.get(name);
          if (!groupId) continue;
          give(ofGroup, { userId: null, groupId });
          if (id) members.set(groupId, (members.get(groupId) ?? new Set<string>()).add(id));
        }
      }

      for (const [groupId, userIds] of members) await this.deps.groups.addMembers(actor, groupId, [...userIds], tx);
      for (const { holders, ...grant } of grants.values())
        await this.deps.roles.grantToAll(tx, actor, grant, [...holders.values()]);
    }, tx);
  }

  private async find(db: Queryable, rows: readonly Extras[]): Promise<Found> {
    const isOwn = arrayOverlaps(roles.permissions, this.ownPermissions);
    const givesOwn = exists(
      db
        .select()
        .from(roleGrants)
        .innerJoin(roles, eq(roles.id, roleGrants.roleId))
        .where(and(eq(roleGrants.groupId, groups.id), isOwn)),
    );

    async function lookUp(
      table: typeof groups | typeof roles,
      isBarred: SQL,
      named: { name: string }[],
    ): Promise<Map<string, string | null>> {
      const names = [...new Set(named.map(({ name }) => name))];
      if (names.length === 0) return new Map();
      const stored = await db.execute<{ given: string; id: string | null }>(sql`
        select given, case when not ${isBarred} then ${table.id} end as id
        from unnest(${sql.param(names)}::text[]) given join ${table} on ${caseless(table.name)} = ${caseless(sql`given`)}`);
      return new Map(stored.map(({ given, id }) => [given, id]));
    }
    return {
      groups: await lookUp(
        groups,
        givesOwn,
        rows.flatMap((row) => row.groups ?? []),
      ),
      roles: await lookUp(roles, isOwn, rows.flatMap(rolesIn)),
    };
  }
}
