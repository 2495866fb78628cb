import { v7 as uuidv7 } from 'uuid';
import { SYSTEM } from '../../kernel/actor.js';
import { EVERYTHING } from '../../kernel/rights.js';
import type { Database } from '../../platform/database/database.js';
import { instantAt } from '../../platform/instant.js';
import { exactSpellingFirst, fieldOf, isIdentifiedBy } from '../users/identifiers.js';
import { isActive, type User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { userColumns, users } from '../users/users.table.js';
import type { AccessDependencies } from './access-dependencies.js';
import { hasAdministrator, rightsOfUsers } from './held-rights.js';
import { ADMINISTRATOR_ROLE_ID, roleGrants } from './roles.table.js';

export interface Credentials {
  email: string;
  password: string;
}

/** Finds and makes administrators for the operator, who does not have to log in for it. */
export class Administrators {
  constructor(
    private readonly deps: Omit<AccessDependencies, 'accessChanges'> & { database: Database; users: UsersService },
  ) {}

  exist(): Promise<boolean> {
    return hasAdministrator(this.deps.database.orm);
  }

  /** The active user with this email or username, if they hold everything. */
  async find(identifier: string): Promise<User | null> {
    const { orm } = this.deps.database;
    const field = fieldOf(identifier);
    const [user] = await orm
      .select(userColumns)
      .from(users)
      .where(isIdentifiedBy(field, identifier))
      .orderBy(exactSpellingFirst(field, identifier));
    if (!user || !isActive(user)) return null;
    return (await rightsOfUsers(orm, [user.id])).get(user.id)?.has(EVERYTHING) ? user : null;
  }

  /**
   * With `onlyIfFirst`, returns null if there is an administrator by now. A user who already has the email is never
   * promoted, since anyone could have signed up with it.
   */
  create(credentials: Credentials, { onlyIfFirst = false } = {}): Promise<User | null> {
    const { guard, clock, recorder, audit } = this.deps;
    return guard.transaction(async (tx) => {
      if (onlyIfFirst && (await hasAdministrator(tx))) return null;
      const user = await this.deps.users.register(tx, SYSTEM, await this.deps.users.prepare(credentials));
      const roleId = ADMINISTRATOR_ROLE_ID;
      const grant = { id: uuidv7(), roleId, userId: user.id, createdAt: instantAt(clock()) };
      await recorder.grants(tx, SYSTEM, 'ROLE_GRANTED', await tx.insert(roleGrants).values(grant).returning());
      await audit.record(tx, SYSTEM, 'ROLE_GRANTED', user.id, { roleId, name: 'administrator' });
      return user;
    });
  }
}
