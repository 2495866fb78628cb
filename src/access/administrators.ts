import { v7 as uuidv7 } from 'uuid';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import { takeLock } from '../platform/database/locks.js';
import { instantAt } from '../platform/instant.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { SYSTEM } from './actor.js';
import { hasAdministrator } from './held-rights.js';
import { ADMINISTRATOR_ROLE_ID, roleGrants } from './roles.table.js';

export interface Credentials {
  email: string;
  password: string;
}

/** Makes administrators for the operator, who needs no login for it. */
export class Administrators {
  constructor(private readonly deps: { database: Database; clock: Clock; users: UsersService }) {}

  exist(): Promise<boolean> {
    return hasAdministrator(this.deps.database.orm);
  }

  /**
   * Null if there is an administrator by now. A user who already has the email is never promoted: anyone could
   * have signed up with it.
   */
  async createFirst(credentials: Credentials): Promise<User | null> {
    const { database, clock, users } = this.deps;
    return database.transaction(async (tx) => {
      await takeLock(tx, 'access');
      if (await hasAdministrator(tx)) return null;

      const createdAt = instantAt(clock());
      const user = await users.register(tx, SYSTEM, await users.prepare(credentials));
      await tx.insert(roleGrants).values({ id: uuidv7(), roleId: ADMINISTRATOR_ROLE_ID, userId: user.id, createdAt });
      return user;
    });
  }
}
