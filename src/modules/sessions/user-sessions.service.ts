import { and, eq, gt, sql, type SQL } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import type { PageRequest } from '../../platform/paging/paginate.js';
import { PARENT_ID, RelatedPages } from '../../platform/paging/related-pages.js';
import type { Platform } from '../../platform/platform.js';
import { accept, optional, uuid } from '../../platform/validation.js';
import type { AccessGuard } from '../access/access-guard.js';
import type { UserWriter } from '../users/user-writer.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import { userNotFound } from '../users/users.service.js';
import { sessionMessages } from './sessions.messages.js';
import type { SessionsService } from './sessions.service.js';
import { type Session, sessions } from './sessions.table.js';

interface Dependencies extends Pick<Platform, 'database' | 'clock'> {
  writer: UserWriter;
  guard: AccessGuard;
  sessions: SessionsService;
}

/** Shows and ends the sessions of a given user, for a help desk. */
export class UserSessionsService {
  private readonly pages: RelatedPages<Session>;

  constructor(private readonly deps: Dependencies) {
    const { orm } = deps.database;
    // Evaluated anew for each statement.
    const now = { getSQL: (): SQL => sql`${instantAt(deps.clock())}` };
    this.pages = new RelatedPages(orm, {
      select: (): PromiseLike<Session[]> => orm.select().from(sessions),
      where: and(eq(sessions.userId, PARENT_ID), gt(sessions.expiresAt, now)),
      ordering: byAge('sessions', sessions, 'newest'),
    });
  }

  /** Null unless the caller may change the user. */
  async list(actor: Actor, userId: string, request: PageRequest): Promise<Page<Session> | null> {
    return (await this.deps.guard.mayChange(actor, userId)) ? this.pages.page(userId, request) : null;
  }

  /** All of them, unless `sessionId` is given. */
  async end(actor: Actor, userId: string, sessionId?: string): Promise<void> {
    authorize(actor, WRITE_USERS, { owner: userId });
    const checked = accept({ userId: uuid(userId), id: optional(uuid)(sessionId) });
    await this.deps.database.transaction(async (tx) => {
      const user = await this.deps.writer.lock(tx, actor, checked.userId);
      if (user?.deletedAt !== null) throw userNotFound('userId');
      const count = await this.deps.sessions.endAudited(tx, actor, user.id, 'SESSIONS_ENDED', checked.id);
      if (count === 0 && checked.id !== null)
        throw InputError.of(UserErrorCode.NOT_FOUND, 'id', sessionMessages.sessionNotFound);
    });
  }
}
