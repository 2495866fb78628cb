import type { Actor } from '../../../kernel/actor.js';
import { authorize } from '../../../kernel/permissions.js';
import { inBatches } from '../../../platform/batches.js';
import type { Queryable, Transaction } from '../../../platform/database/database.js';
import { onlyRow } from '../../../platform/database/only-row.js';
import { instantAt } from '../../../platform/instant.js';
import type { Platform } from '../../../platform/platform.js';
import type { AccessGuard } from '../../access/access-guard.js';
import { MANAGE_ACCESS, READ_ACCESS } from '../../access/access.declarations.js';
import { MAX_MEMBERS_AT_ONCE, type GroupsService } from '../../access/groups.service.js';
import { setApart, type Write } from '../protocol/operations.js';
import { applyWrite, keptAsSent } from '../protocol/patch.js';
import { totalOf, type Query } from '../protocol/query.js';
import type { Resource, ResourcePage, Resources } from '../protocol/resources.js';
import type { Selection } from '../protocol/selection.js';
import { textAt } from '../protocol/values.js';
import { requireVersion, type Preconditions } from '../protocol/versions.js';
import { GROUP } from './group-schema.js';
import { countGroups, membersOtherThan, readGroup, readGroupPage, saveExternalId, withMembers } from './group-store.js';
import { memberChangesOf, type MemberChanges } from './member-changes.js';

export interface ScimGroupsDependencies extends Pick<Platform, 'database' | 'clock'> {
  groups: GroupsService;
  guard: AccessGuard;
}

async function selectedGroup(db: Queryable, id: string, selection: Selection): Promise<Resource> {
  const group = await readGroup(db, id);
  return selection.shows('members') ? onlyRow(await withMembers(db, [group])) : group;
}

export class ScimGroupsService implements Resources {
  readonly type = GROUP;
  readonly attributeOfField = { name: 'displayName', userIds: 'members' };

  constructor(private readonly deps: ScimGroupsDependencies) {}

  async list(actor: Actor, query: Query): Promise<ResourcePage> {
    authorize(actor, READ_ACCESS);
    const { orm } = this.deps.database;
    const found = await readGroupPage(orm, query);
    return {
      resources: query.selection.shows('members') ? await withMembers(orm, found) : found,
      total: await totalOf(query, found.length, () => countGroups(orm, query.filter)),
    };
  }

  get(actor: Actor, id: string, selection: Selection): Promise<Resource> {
    authorize(actor, READ_ACCESS);
    return selectedGroup(this.deps.database.orm, id, selection);
  }

  create(actor: Actor, write: Write, selection: Selection): Promise<Resource> {
    authorize(actor, MANAGE_ACCESS);
    const { guard, groups } = this.deps;
    const [onMembers, rest] = setApart(write, 'members');
    const changes = memberChangesOf(onMembers);
    const attributes = applyWrite({}, rest);
    const externalId = keptAsSent(attributes, 'externalId');

    return guard.transaction(async (tx) => {
      const { id, createdAt } = await groups.create(actor, { name: textAt(attributes, 'displayName') }, tx);
      if (externalId !== null) await saveExternalId(tx, id, externalId, createdAt);
      await this.changeMembers(tx, actor, id, changes);
      return selectedGroup(tx, id, selection);
    });
  }

  /** A PUT that does not mention `members` leaves them. */
  update(actor: Actor, id: string, write: Write, expected: Preconditions, selection: Selection): Promise<Resource> {
    authorize(actor, MANAGE_ACCESS);
    const { guard, groups, clock } = this.deps;
    const [onMembers, rest] = setApart(write, 'members');
    const changes = memberChangesOf(onMembers);

    return guard.transaction(async (tx) => {
      const { attributes: before, version } = await readGroup(tx, id);
      requireVersion(expected, version);
      const after = applyWrite(before, rest);
      const externalId = keptAsSent(after, 'externalId');
      const hasNewId = externalId !== textAt(before, 'externalId');
      // Okta repeats the name with every change of members, which is no event for the audit log.
      if (hasNewId || after.displayName !== before.displayName)
        await groups.update(actor, id, { name: textAt(after, 'displayName') }, tx);
      if (hasNewId) await saveExternalId(tx, id, externalId, instantAt(clock()));
      await this.changeMembers(tx, actor, id, changes);
      return selectedGroup(tx, id, selection);
    });
  }

  async delete(actor: Actor, id: string, expected: Preconditions): Promise<void> {
    authorize(actor, MANAGE_ACCESS);
    await this.deps.guard.transaction(async (tx) => {
      requireVersion(expected, (await readGroup(tx, id)).version);
      await this.deps.groups.delete(actor, id, tx);
    });
  }

  /** It adds first, so that the last administrator can be swapped for another. */
  private async changeMembers(tx: Transaction, actor: Actor, id: string, changes: MemberChanges): Promise<void> {
    const { groups } = this.deps;
    for await (const batch of inBatches(changes.added, MAX_MEMBERS_AT_ONCE))
      await groups.addMembers(actor, id, batch, tx);
    const leaving = changes.removesOthers ? await membersOtherThan(tx, id, [...changes.added]) : changes.removed;
    for await (const batch of inBatches(leaving, MAX_MEMBERS_AT_ONCE)) await groups.removeMembers(actor, id, batch, tx);
  }
}
