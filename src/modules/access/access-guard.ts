import type DataLoader from 'dataloader';
import type { Actor } from '../../kernel/actor.js';
import { may, requireHeld } from '../../kernel/permissions.js';
import { EVERYTHING, type Right } from '../../kernel/rights.js';
import { batchLoader } from '../../platform/database/batch-loader.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { UserErasure, UserObserver, UserWrite } from '../users/user-observer.js';
import { isActive, type User } from '../users/user.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import { accessMessages } from './access.messages.js';
import type { CustomerRoles } from './customer-roles.js';
import { hasAdministrator, rightsOfUsers } from './held-rights.js';

function lastAdministrator(): InputError {
  return InputError.of(UserErrorCode.LAST_ADMINISTRATOR, null, accessMessages.lastAdministrator);
}

/** Whether the caller is sure to hold all of this user's rights, so that they need not be looked up. */
function isTrustedWith({ identity }: Actor, userId: string): boolean {
  return (identity.kind === 'user' && identity.id === userId) || identity.rights.has(EVERYTHING);
}

/** Enforces two rules for all modules: nobody takes over a user who has more rights, and an administrator remains. */
export class AccessGuard implements UserObserver {
  private readonly rightsToHold: DataLoader<string, readonly Right[]>;

  constructor(
    private readonly database: Database,
    private readonly customerRoles: CustomerRoles,
  ) {
    this.rightsToHold = batchLoader(
      async (ids) => [...(await rightsOfUsers(database.orm, ids, customerRoles.shieldsHolders))],
      ([userId]) => userId,
      ([found]) => found?.[1].list ?? [],
    );
  }

  /**
   * Whether the caller is this user, or has `users:write` and holds the user's rights. It is for reads, and batches its
   * look-ups. A write is checked by `userLocked`.
   */
  async mayChange(actor: Actor, userId: string): Promise<boolean> {
    if (!may(actor, WRITE_USERS, { owner: userId })) return false;
    if (isTrustedWith(actor, userId)) return true;
    const rights = await this.rightsToHold.load(userId.toLowerCase());
    return rights.every(({ permission, resource }) => actor.identity.rights.has(permission, resource));
  }

  /**
   * Runs a write to groups, roles or grants, in a new transaction unless it is `within` another. They take turns, so two
   * cannot remove the last two administrators.
   */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>, within?: Transaction): Promise<Result> {
    const guarded = async (tx: Transaction): Promise<Result> => {
      await takeLock(tx, 'access');
      const hadOne = await hasAdministrator(tx);
      const result = await work(tx);
      if (hadOne && !(await hasAdministrator(tx))) throw lastAdministrator();
      return result;
    };
    return within ? guarded(within) : this.database.transaction(guarded);
  }

  /**
   * Whoever can change a user's email or password can become that user, and so must hold all their rights, apart
   * from those of customer roles. A stranger is exempt, because they get here only with a token from the user's mail.
   */
  async userLocked(tx: Transaction, actor: Actor, { id }: User): Promise<void> {
    if (actor.identity.kind === 'stranger' || isTrustedWith(actor, id)) return;
    requireHeld(actor, (await rightsOfUsers(tx, [id], this.customerRoles.shieldsHolders)).get(id)?.list ?? []);
  }

  async userChanged(tx: Transaction, { before, after }: UserWrite): Promise<void> {
    if (isActive(before) && !isActive(after)) await this.refuseLastAdministrator(tx, before);
  }

  async userErasing(tx: Transaction, { user }: UserErasure): Promise<void> {
    await this.refuseLastAdministrator(tx, user);
  }

  async refuseLastAdministrator(tx: Transaction, user: User): Promise<void> {
    await takeLock(tx, 'access');
    const holdsEverything = (await rightsOfUsers(tx, [user.id])).get(user.id)?.has(EVERYTHING);
    if (holdsEverything && isActive(user) && !(await hasAdministrator(tx, user.id))) throw lastAdministrator();
  }
}
