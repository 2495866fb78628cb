import type DataLoader from 'dataloader';
import { and } from 'drizzle-orm';
import { selfOf, type Actor } from '../../kernel/actor.js';
import { authorize, requireToken } from '../../kernel/permissions.js';
import { loaderById } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database } from '../../platform/database/database.js';
import { listPlaceholder } from '../../platform/database/prepared.js';
import { accept, acceptId, text } from '../../platform/validation.js';
import { isIdentifiedBy } from './identifiers.js';
import { prepareLiveUsers } from './user-rows.js';
import { MAX_LENGTHS } from './user-rules.js';
import { isActive, publicPartOf, type PublicUser, type User } from './user.js';
import { READ_USERS } from './users.declarations.js';
import { isActiveUser, userColumns, users } from './users.table.js';

export class UserQueries {
  private readonly liveUsers: DataLoader<string, User | null>;

  constructor(private readonly deps: { database: Database }) {
    const byIds = prepareLiveUsers(deps.database, isAnyOf(users.id, listPlaceholder('ids', 'uuid')));
    this.liveUsers = loaderById((ids) => byIds.execute({ ids }));
  }

  async me(actor: Actor): Promise<User | null> {
    const { identity } = actor;
    // Null would tell a frontend that its user had logged out, when it only needs to refresh.
    if (identity.kind === 'stranger' && identity.isTokenRejected) requireToken(actor);
    const id = selfOf(identity);
    return id === null ? null : this.liveUsers.load(id);
  }

  byId(actor: Actor, id: string): Promise<User | null> {
    authorize(actor, READ_USERS, { owner: id });
    return this.liveUsers.load(acceptId(id));
  }

  async publicById(id: string): Promise<PublicUser | null> {
    const user = await this.liveUsers.load(acceptId(id));
    return user && isActive(user) ? publicPartOf(user) : null;
  }

  async publicByUsername(raw: string): Promise<PublicUser | null> {
    const { username } = accept({ username: text(MAX_LENGTHS.name)(raw) });
    const [user] = await this.deps.database.orm
      .select(userColumns)
      .from(users)
      .where(and(isIdentifiedBy('username', username ?? ''), isActiveUser));
    return user ? publicPartOf(user) : null;
  }
}
