import { eq, getTableColumns } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import type { PageRequest } from '../../platform/paging/paginate.js';
import { PARENT_ID, RelatedPages } from '../../platform/paging/related-pages.js';
import type { Platform } from '../../platform/platform.js';
import { accept, uuid } from '../../platform/validation.js';
import type { AccessGuard } from '../access/access-guard.js';
import { applications, type ApplicationOrigin } from '../applications/applications.table.js';
import type { UserWriter } from '../users/user-writer.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import { userNotFound } from '../users/users.service.js';
import type { Consents } from './consents.js';
import { openIdMessages } from './openid.messages.js';
import { consents } from './openid.table.js';

export type Consent = typeof consents.$inferSelect & {
  applicationName: string;
  applicationOrigin: ApplicationOrigin;
};

interface Dependencies extends Pick<Platform, 'database'> {
  writer: UserWriter;
  guard: AccessGuard;
  consentStore: Consents;
}

/** Shows and revokes the applications that a user has let in. */
export class ConsentsService {
  private readonly pages: RelatedPages<Consent>;

  constructor(private readonly deps: Dependencies) {
    this.pages = new RelatedPages(deps.database.orm, {
      select: (): PromiseLike<Consent[]> => this.select(),
      where: eq(consents.userId, PARENT_ID),
      ordering: byAge('consents', consents, 'newest'),
    });
  }

  /** Null unless the caller may change the user. */
  async list(actor: Actor, userId: string, request: PageRequest): Promise<Page<Consent> | null> {
    return (await this.deps.guard.mayChange(actor, userId)) ? this.pages.page(userId, request) : null;
  }

  async revoke(actor: Actor, userId: string, applicationId: string): Promise<void> {
    authorize(actor, WRITE_USERS, { owner: userId });
    const { database, writer, consentStore } = this.deps;
    const checked = accept({ userId: uuid(userId), applicationId: uuid(applicationId) });
    await database.transaction(async (tx) => {
      const user = await writer.lock(tx, actor, checked.userId);
      if (user?.deletedAt !== null) throw userNotFound('userId');
      if ((await consentStore.revoke(tx, actor, user.id, eq(consents.applicationId, checked.applicationId))) === 0)
        throw InputError.of(UserErrorCode.NOT_FOUND, 'applicationId', openIdMessages.consentNotFound);
    });
  }

  async personalData(userId: string): Promise<object> {
    return { consents: await this.select(userId) };
  }

  private select(userId?: string): PromiseLike<Consent[]> {
    return this.deps.database.orm
      .select({
        ...getTableColumns(consents),
        applicationName: applications.name,
        applicationOrigin: applications.origin,
      })
      .from(consents)
      .innerJoin(applications, eq(applications.id, consents.applicationId))
      .where(userId === undefined ? undefined : eq(consents.userId, userId));
  }
}
