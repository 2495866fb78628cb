import { isDeepStrictEqual } from 'node:util';
import { and, eq, isNull } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireHeld } from '../../kernel/permissions.js';
import { rightsOn } from '../../kernel/rights.js';
import { inBatches } from '../../platform/batches.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { accept, acceptId, type Maybe, optional, Refusal, uuid } from '../../platform/validation.js';
import type { AccessDependencies } from './access-dependencies.js';
import { checkNamed, type NamedInput, resourceRule, throwAsNameTaken } from './access-rules.js';
import { MANAGE_ACCESS } from './access.declarations.js';
import { accessMessages } from './access.messages.js';
import type { CustomerRoles, PermissionsInput } from './customer-roles.js';
import { findGroup, requireLiveUsers } from './groups.service.js';
import { ADMINISTRATOR_ROLE_ID, type Role, type RoleGrant, roleGrants, roles } from './roles.table.js';

export interface RoleInput extends NamedInput, PermissionsInput {}

export interface GrantInput {
  roleId: string;
  userId?: Maybe<string>;
  groupId?: Maybe<string>;
  resource?: Maybe<string>;
}

type Grant = Omit<RoleGrant, 'id' | 'createdAt'>;
type GrantChange = (tx: Transaction, grant: Grant, role: Role) => Promise<RoleGrant[]>;

export type Holder = Pick<RoleGrant, 'userId' | 'groupId'>;

const GRANTS_AT_ONCE = 1000;

async function findRole(tx: Transaction, id: string, field: string): Promise<Role> {
  const [role] = await tx.select().from(roles).where(eq(roles.id, id));
  if (!role) throw InputError.of(UserErrorCode.NOT_FOUND, field, accessMessages.roleNotFound);
  return role;
}

/** The role, if the caller may grant and revoke it, on this resource or app-wide. */
export async function grantableRole(
  tx: Transaction,
  actor: Actor,
  id: string,
  resource: string | null,
  field: string,
): Promise<Role> {
  authorize(actor, MANAGE_ACCESS, resource === null ? {} : { resource });
  const role = await findRole(tx, id, field);
  requireHeld(actor, rightsOn(resource, role.permissions));
  return role;
}

/** `group:<id>` must be a real group. A name such as `group:sales` is the app's own, with no access to manage. */
async function requireGroupResource(tx: Transaction, resource: string, { permissions }: Role): Promise<void> {
  const id = uuid(resource.slice('group:'.length));
  if (typeof id === 'string') await findGroup(tx, id, 'resource');
  else if (permissions.includes('access:manage') || permissions.includes('access:read'))
    throw InputError.of(UserErrorCode.NOT_FOUND, 'resource', accessMessages.groupNotFound);
}

const summaryOf = ({ name, permissions, isCustomerRole }: Role): Record<string, string> => ({
  name,
  permissions: permissions.join(' '),
  ...(isCustomerRole && { isCustomerRole: 'true' }),
});

export class RolesService {
  constructor(private readonly deps: AccessDependencies & { customerRoles: CustomerRoles }) {}

  async create(actor: Actor, input: RoleInput): Promise<Role> {
    authorize(actor, MANAGE_ACCESS);
    const { guard, recorder, audit, clock } = this.deps;
    const fields = accept({ ...checkNamed(input), ...this.deps.customerRoles.check(input) });
    requireHeld(actor, rightsOn(null, fields.permissions));
    const role = { id: uuidv7(), ...fields, createdAt: instantAt(clock()) };
    return guard.transaction(async (tx) => {
      await tx.insert(roles).values(role).catch(throwAsNameTaken);
      await recorder.role(tx, actor, 'ROLE_CREATED', role);
      await audit.record(tx, actor, 'ROLE_CREATED', role.id, summaryOf(role));
      return role;
    });
  }

  update(actor: Actor, id: string, input: RoleInput): Promise<Role> {
    return this.change(actor, id, 'ROLE_UPDATED', async (tx, role) => {
      const fields = accept({ ...checkNamed(input, role), ...this.deps.customerRoles.check(input, role) });
      requireHeld(actor, rightsOn(null, fields.permissions));
      await tx.update(roles).set(fields).where(eq(roles.id, role.id)).catch(throwAsNameTaken);
      return { ...role, ...fields };
    });
  }

  delete(actor: Actor, id: string): Promise<Role> {
    return this.change(actor, id, 'ROLE_DELETED', async (tx, role) => {
      await this.deps.recorder.revokeGrants(tx, actor, eq(roleGrants.roleId, role.id));
      await tx.delete(roles).where(eq(roles.id, role.id));
      return role;
    });
  }

  grant(actor: Actor, input: GrantInput, within?: Transaction): Promise<void> {
    const insert: GrantChange = async (tx, grant, role) => {
      if (grant.userId !== null) await requireLiveUsers(tx, [grant.userId], 'userId');
      if (grant.groupId !== null) await findGroup(tx, grant.groupId, 'groupId');
      if (grant.resource?.startsWith('group:')) await requireGroupResource(tx, grant.resource, role);
      const row = { id: uuidv7(), ...grant, createdAt: instantAt(this.deps.clock()) };
      return tx.insert(roleGrants).values(row).onConflictDoNothing().returning();
    };
    return this.changeGrant(actor, input, 'ROLE_GRANTED', insert, within);
  }

  /** For an import, whose holders are known to exist. */
  grantToAll(
    within: Transaction,
    actor: Actor,
    { roleId, resource }: Pick<RoleGrant, 'roleId' | 'resource'>,
    holders: readonly Holder[],
  ): Promise<void> {
    return this.deps.guard.transaction(async (tx) => {
      const role = await grantableRole(tx, actor, roleId, resource, 'roleId');
      const createdAt = instantAt(this.deps.clock());
      for await (const batch of inBatches(holders, GRANTS_AT_ONCE)) {
        const rows = batch.map((holder) => ({ id: uuidv7(), roleId, resource, ...holder, createdAt }));
        await this.recordGrants(
          tx,
          actor,
          'ROLE_GRANTED',
          role,
          await tx.insert(roleGrants).values(rows).onConflictDoNothing().returning(),
        );
      }
    }, within);
  }

  revoke(actor: Actor, input: GrantInput): Promise<void> {
    return this.changeGrant(actor, input, 'ROLE_REVOKED', async (tx, grant) => {
      const conditions = (['roleId', 'userId', 'groupId', 'resource'] as const).map((field) =>
        grant[field] === null ? isNull(roleGrants[field]) : eq(roleGrants[field], grant[field]),
      );
      const revoked = await tx
        .delete(roleGrants)
        .where(and(...conditions))
        .returning();
      // Success would suggest that the role is gone, though it may be held through a group or on a resource.
      if (revoked.length === 0) throw InputError.of(UserErrorCode.NOT_FOUND, null, accessMessages.grantNotFound);
      return revoked;
    });
  }

  private async change(
    actor: Actor,
    rawId: string,
    action: 'ROLE_UPDATED' | 'ROLE_DELETED',
    work: (tx: Transaction, role: Role) => Promise<Role>,
  ): Promise<Role> {
    authorize(actor, MANAGE_ACCESS);
    const { guard, recorder, accessChanges, audit } = this.deps;
    const id = acceptId(rawId);
    if (id === ADMINISTRATOR_ROLE_ID) throw InputError.of(UserErrorCode.INVALID, 'id', accessMessages.roleIsBuiltIn);
    return guard.transaction(async (tx) => {
      const before = await findRole(tx, id, 'id');
      requireHeld(actor, rightsOn(null, before.permissions));
      const role = await work(tx, before);
      if (action === 'ROLE_DELETED' || !isDeepStrictEqual(role, before)) await recorder.role(tx, actor, action, role);
      await accessChanges.record(tx, 'everyone');
      await audit.record(tx, actor, action, id, summaryOf(role));
      return role;
    });
  }

  private async changeGrant(
    actor: Actor,
    input: GrantInput,
    action: 'ROLE_GRANTED' | 'ROLE_REVOKED',
    work: GrantChange,
    within?: Transaction,
  ): Promise<void> {
    const { guard } = this.deps;
    const resource = resourceRule(input.resource);
    authorize(actor, MANAGE_ACCESS, typeof resource === 'string' ? { resource } : {});
    const hasOneHolder = (input.userId == null) !== (input.groupId == null);
    const grant = accept({
      roleId: uuid(input.roleId),
      userId: hasOneHolder ? optional(uuid)(input.userId) : new Refusal(accessMessages.userOrGroup),
      groupId: optional(uuid)(input.groupId),
      resource,
    });

    await guard.transaction(async (tx) => {
      const role = await grantableRole(tx, actor, grant.roleId, grant.resource, 'roleId');
      await this.recordGrants(tx, actor, action, role, await work(tx, grant, role));
    }, within);
  }

  /** The grants are of one role, on one resource. */
  private async recordGrants(
    tx: Transaction,
    actor: Actor,
    action: 'ROLE_GRANTED' | 'ROLE_REVOKED',
    role: Role,
    grants: RoleGrant[],
  ): Promise<void> {
    const { recorder, accessChanges, audit } = this.deps;
    const [first] = grants;
    if (!first) return;
    const holders = grants.flatMap(({ userId, groupId }) => userId ?? groupId ?? []);
    await recorder.grants(tx, actor, action, grants);
    await accessChanges.record(tx, grants.some(({ userId }) => userId === null) ? 'everyone' : holders);
    const details = { roleId: role.id, name: role.name, ...(first.resource !== null && { resource: first.resource }) };
    await audit.record(tx, actor, action, holders, details);
  }
}
