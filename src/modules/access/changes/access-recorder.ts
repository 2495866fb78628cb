import { eq, inArray, sql, type SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import { SYSTEM, type Actor } from '../../../kernel/actor.js';
import type { Clock } from '../../../platform/clock.js';
import { isAnyOf } from '../../../platform/database/columns.js';
import type { Transaction } from '../../../platform/database/database.js';
import { onlyRow } from '../../../platform/database/only-row.js';
import { instantAt } from '../../../platform/instant.js';
import type { ChangeRecorder } from '../../changes/change-recorder.js';
import type { UserErasure, UserObserver, UserWrite } from '../../users/user-observer.js';
import { groupMembers, groups, groupVersions, type Group, type Membership } from '../groups.table.js';
import { ADMINISTRATOR_ROLE_ID, roleGrants, roles, type Role, type RoleGrant } from '../roles.table.js';
import type { AccessChangeType } from './access-change-types.js';

type Starting<Prefix extends string> = Extract<AccessChangeType, `${Prefix}${string}`>;

const BATCH = 5000;

/** The app names its resources, and may name one after a person. Null would mean app-wide. */
const WITHOUT_RESOURCE = sql`case when data #>> '{grant,resource}' !~ '^group:[0-9a-f-]{36}$'
  then jsonb_set(data, '{grant,resource}', '"erased"') else data end`;

const nextBatch = (table: PgTable, where: SQL | undefined): SQL =>
  sql`ctid = any(array(select ctid from ${table} where ${where} limit ${BATCH}))`;

/** Logs what happens to groups, members, roles and grants. Call it under the lock `access`. */
export class AccessRecorder implements UserObserver {
  constructor(
    private readonly changes: ChangeRecorder<AccessChangeType>,
    private readonly clock: Clock,
  ) {
    changes.scrubWith(['ROLE_GRANTED', 'ROLE_REVOKED'], WITHOUT_RESOURCE);
  }

  async group(tx: Transaction, actor: Actor, type: Starting<'GROUP'>, { id: groupId, ...group }: Group): Promise<void> {
    await this.changes.record(tx, actor, [{ type, userId: null, data: { groupId, ...group } }]);
    if (type === 'GROUP_UPDATED') await this.raiseVersions(tx, eq(groups.id, groupId));
  }

  role(tx: Transaction, actor: Actor, type: Starting<'ROLE'>, role: Role): Promise<void> {
    return this.changes.record(tx, actor, [{ type, userId: null, data: { role } }]);
  }

  async members(
    tx: Transaction,
    actor: Actor,
    type: Starting<'MEMBER'>,
    members: readonly Membership[],
  ): Promise<void> {
    await this.changes.record(
      tx,
      actor,
      members.map(({ userId, ...data }) => ({ type, userId, data })),
    );
    const groupIds = [...new Set(members.map(({ groupId }) => groupId))];
    if (groupIds.length > 0) await this.raiseVersions(tx, isAnyOf(groups.id, groupIds));
  }

  grants(tx: Transaction, actor: Actor, type: Starting<'ROLE'>, grants: readonly RoleGrant[]): Promise<void> {
    return this.changes.record(
      tx,
      actor,
      grants.map((grant) => ({ type, userId: grant.userId, data: { grant } })),
    );
  }

  /** Deletes any number of memberships, and logs each. A cascade would delete them unlogged. */
  async removeMembers(tx: Transaction, actor: Actor, where: SQL): Promise<void> {
    for (let count = BATCH; count === BATCH;) {
      const removed = await tx.delete(groupMembers).where(nextBatch(groupMembers, where)).returning();
      await this.members(tx, actor, 'MEMBER_REMOVED', removed);
      count = removed.length;
    }
  }

  /** Likewise for grants. */
  async revokeGrants(tx: Transaction, actor: Actor, where: SQL | undefined): Promise<void> {
    for (let count = BATCH; count === BATCH;) {
      const revoked = await tx.delete(roleGrants).where(nextBatch(roleGrants, where)).returning();
      await this.grants(tx, actor, 'ROLE_REVOKED', revoked);
      count = revoked.length;
    }
  }

  /** A deleted user keeps their memberships, for a restore, but is not listed as a member. */
  async userChanged(tx: Transaction, { after, changedFields }: UserWrite): Promise<void> {
    if (!changedFields.includes('deletedAt')) return;
    const theirs = tx.select({ id: groupMembers.groupId }).from(groupMembers).where(eq(groupMembers.userId, after.id));
    await this.raiseVersions(tx, inArray(groups.id, theirs));
  }

  async userErasing(tx: Transaction, { actor, user }: UserErasure): Promise<void> {
    await this.removeMembers(tx, actor, eq(groupMembers.userId, user.id));
    await this.revokeGrants(tx, actor, eq(roleGrants.userId, user.id));
  }

  /** A reset keeps the built-in role and empties the log, which has to name that role again. */
  async builtInRole(tx: Transaction): Promise<void> {
    const role = onlyRow(await tx.select().from(roles).where(eq(roles.id, ADMINISTRATOR_ROLE_ID)));
    await this.role(tx, SYSTEM, 'ROLE_CREATED', role);
  }

  /** In the order of the ids, so that two writes cannot wait for each other. */
  private async raiseVersions(tx: Transaction, ofGroups: SQL): Promise<void> {
    await tx.execute(sql`
      insert into ${groupVersions} as stored (group_id, version, updated_at)
      select id, 1, ${instantAt(this.clock())} from ${groups} where ${ofGroups} order by id for key share
      on conflict (group_id) do update
        set version = stored.version + 1, updated_at = greatest(stored.updated_at, excluded.updated_at)`);
  }
}
