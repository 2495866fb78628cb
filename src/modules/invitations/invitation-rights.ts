import { actingAs, type Actor, type Authenticated, SYSTEM } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { groupResource } from '../access/access-rules.js';
import { MANAGE_ACCESS } from '../access/access.declarations.js';
import type { Authenticator } from '../access/authenticator.js';
import { joinableGroup } from '../access/groups.service.js';
import { rightsIfActive } from '../access/held-rights.js';
import { grantableRole } from '../access/roles.service.js';
import { WRITE_USERS } from '../users/users.declarations.js';

export interface Offer {
  groupIds: readonly string[];
  roleIds: readonly string[];
}

/** Inviting takes `users:write`, unless it is into groups, which their managers may do. */
export function authorizeInviter(actor: Actor, groupIds: readonly string[]): void {
  if (groupIds.length === 0) authorize(actor, WRITE_USERS);
  else for (const id of groupIds) authorize(actor, MANAGE_ACCESS, { resource: groupResource(id) });
}

/** Throws unless the caller could add a user to these groups, and grant them these roles, right now. */
export async function requireMayOffer(tx: Transaction, actor: Actor, { groupIds, roleIds }: Offer): Promise<void> {
  authorizeInviter(actor, groupIds);
  for (const id of groupIds) await joinableGroup(tx, actor, id, 'groupIds');
  for (const id of roleIds) await grantableRole(tx, actor, id, null, 'roleIds');
}

/** Finds the rights that an inviter has now. */
export class Inviters {
  constructor(private readonly authenticator: Authenticator) {}

  /** Null for one who is gone, inactive or revoked. */
  async find(tx: Transaction, id: string): Promise<Actor | null> {
    const rights = await rightsIfActive(tx, id);
    // A user acts through the invitation, and in no session.
    const identity: Authenticated | null = rights
      ? { kind: 'user', id, sessionId: '', rights }
      : await this.authenticator.identityOf(tx, id);
    return identity && actingAs(SYSTEM, identity);
  }
}
