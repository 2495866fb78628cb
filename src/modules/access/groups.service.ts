import { isDeepStrictEqual } from 'node:util';
import { and, eq, or } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireHeld } from '../../kernel/permissions.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { accept, acceptId, eachOf, uuid } from '../../platform/validation.js';
import { isLiveUser, users } from '../users/users.table.js';
import type { AccessDependencies } from './access-dependencies.js';
import { checkNamed, groupResource, throwAsNameTaken, type NamedInput } from './access-rules.js';
import { MANAGE_ACCESS } from './access.declarations.js';
import { accessMessages } from './access.messages.js';
import { groupMembers, groups, type Group, type Membership } from './groups.table.js';
import { rightsOfGroup } from './held-rights.js';
import { roleGrants } from './roles.table.js';

export const MAX_MEMBERS_AT_ONCE = 1000;

const userIdsRule = eachOf(uuid, MAX_MEMBERS_AT_ONCE);

type MemberChange = (tx: Transaction, group: Group, userIds: string[]) => Promise<Membership[]>;

export async function findGroup(tx: Transaction, id: string, field: string): Promise<Group> {
  const [group] = await tx.select().from(groups).where(eq(groups.id, id));
  if (!group) throw InputError.of(UserErrorCode.NOT_FOUND, field, accessMessages.groupNotFound);
  return group;
}

/** The group, if the caller may change who is in it. */
export async function joinableGroup(tx: Transaction, actor: Actor, rawId: string, field: string): Promise<Group> {
  authorize(actor, MANAGE_ACCESS, { resource: groupResource(rawId) });
  const group = await findGroup(tx, acceptId(rawId, field), field);
  requireHeld(actor, await rightsOfGroup(tx, group.id));
  return group;
}

export async function requireLiveUsers(tx: Transaction, ids: readonly string[], field: string): Promise<void> {
  const live = await tx
    .select({ id: users.id })
    .from(users)
    .where(and(isAnyOf(users.id, ids), isLiveUser));
  const found = new Set(live.map(({ id }) => id));
  const missing = ids.filter((id) => !found.has(id));
  if (missing.length > 0)
    throw InputError.of(UserErrorCode.NOT_FOUND, field, accessMessages.usersNotFound(missing.join(', ')));
}

export class GroupsService {
  constructor(private readonly deps: AccessDependencies) {}

  async create(actor: Actor, input: NamedInput, within?: Transaction): Promise<Group> {
    authorize(actor, MANAGE_ACCESS);
    const { guard, recorder, audit, clock } = this.deps;
    const group = { id: uuidv7(), ...accept(checkNamed(input)), createdAt: instantAt(clock()) };
    return guard.transaction(async (tx) => {
      await tx.insert(groups).values(group).catch(throwAsNameTaken);
      await recorder.group(tx, actor, 'GROUP_CREATED', group);
      await audit.record(tx, actor, 'GROUP_CREATED', group.id, { name: group.name });
      return group;
    }, within);
  }

  update(actor: Actor, id: string, input: NamedInput, within?: Transaction): Promise<Group> {
    return this.manage(actor, id, within, async (tx, group) => {
      const fields = accept(checkNamed(input, group));
      await tx.update(groups).set(fields).where(eq(groups.id, group.id)).catch(throwAsNameTaken);
      await this.deps.audit.record(tx, actor, 'GROUP_UPDATED', group.id, { name: fields.name });
      const updated = { ...group, ...fields };
      if (!isDeepStrictEqual(updated, group)) await this.deps.recorder.group(tx, actor, 'GROUP_UPDATED', updated);
      return updated;
    });
  }

  delete(actor: Actor, id: string, within?: Transaction): Promise<Group> {
    return this.manage(actor, id, within, async (tx, group) => {
      requireHeld(actor, await rightsOfGroup(tx, group.id));
      const { recorder, accessChanges, audit } = this.deps;
      const concernsGroup = or(eq(roleGrants.groupId, group.id), eq(roleGrants.resource, groupResource(group.id)));
      await recorder.removeMembers(tx, actor, eq(groupMembers.groupId, group.id));
      await recorder.revokeGrants(tx, actor, concernsGroup);
      await tx.delete(groups).where(eq(groups.id, group.id));
      await recorder.group(tx, actor, 'GROUP_DELETED', group);
      await accessChanges.record(tx, 'everyone');
      await audit.record(tx, actor, 'GROUP_DELETED', group.id, { name: group.name });
      return group;
    });
  }

  addMembers(actor: Actor, groupId: string, userIds: string[], within?: Transaction): Promise<Group> {
    const add: MemberChange = async (tx, { id }, ids) => {
      await requireLiveUsers(tx, ids, 'userIds');
      const createdAt = instantAt(this.deps.clock());
      const members = ids.map((userId) => ({ groupId: id, userId, createdAt }));
      return members.length === 0 ? [] : tx.insert(groupMembers).values(members).onConflictDoNothing().returning();
    };
    return this.changeMembers(actor, groupId, userIds, 'MEMBER_ADDED', add, within);
  }

  removeMembers(actor: Actor, groupId: string, userIds: string[], within?: Transaction): Promise<Group> {
    const remove: MemberChange = (tx, { id }, ids) =>
      tx
        .delete(groupMembers)
        .where(and(eq(groupMembers.groupId, id), isAnyOf(groupMembers.userId, ids)))
        .returning();
    return this.changeMembers(actor, groupId, userIds, 'MEMBER_REMOVED', remove, within);
  }

  private async changeMembers(
    actor: Actor,
    groupId: string,
    rawIds: string[],
    type: 'MEMBER_ADDED' | 'MEMBER_REMOVED',
    change: MemberChange,
    within?: Transaction,
  ): Promise<Group> {
    // Also before the lock, which a stranger must not get to take.
    authorize(actor, MANAGE_ACCESS, { resource: groupResource(groupId) });
    return this.deps.guard.transaction(async (tx) => {
      const group = await joinableGroup(tx, actor, groupId, 'groupId');
      const { userIds } = accept({ userIds: userIdsRule(rawIds) });
      const members = await change(tx, group, userIds);
      const changed = members.map(({ userId }) => userId);
      await this.deps.recorder.members(tx, actor, type, members);
      await this.deps.accessChanges.record(tx, changed);
      await this.deps.audit.record(tx, actor, `GROUP_${type}`, changed, { groupId: group.id });
      return group;
    }, within);
  }

  private async manage(
    actor: Actor,
    rawId: string,
    within: Transaction | undefined,
    work: (tx: Transaction, group: Group) => Promise<Group>,
  ): Promise<Group> {
    authorize(actor, MANAGE_ACCESS, { resource: groupResource(rawId) });
    const id = acceptId(rawId);
    return this.deps.guard.transaction(async (tx) => work(tx, await findGroup(tx, id, 'id')), within);
  }
}
