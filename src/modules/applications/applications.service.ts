import { eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireHeld, requireUser } from '../../kernel/permissions.js';
import { rightsOn } from '../../kernel/rights.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Message } from '../../platform/messages/message.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken } from '../../platform/secrets.js';
import { accept, acceptId, type Maybe } from '../../platform/validation.js';
import type { AccessChanges } from '../access/access-changes.js';
import { READ_USERS } from '../users/users.declarations.js';
import {
  checkFields,
  DEFAULT_FIELDS,
  type ApplicationFields,
  type ApplicationInput,
  type ApplicationPatch,
} from './application-rules.js';
import { newSecret, type ApplicationStore, type WithSecret } from './application-store.js';
import { MANAGE_APPLICATIONS, type ApplicationAudit, type ApplicationSettings } from './applications.declarations.js';
import { applicationMessages } from './applications.messages.js';
import { ApplicationOrigin, applications, type Application } from './applications.table.js';
import { COMMAND_LINE_ID } from './command-line.js';

export interface ApplicationsRequest extends PageRequest {
  origin?: Maybe<ApplicationOrigin>;
}

interface Dependencies extends Pick<Platform<ApplicationSettings>, 'database' | 'settings'> {
  applicationStore: ApplicationStore;
  accessChanges: AccessChanges;
  audit: ApplicationAudit;
}

const invalid = (text: Message): InputError => InputError.of(UserErrorCode.INVALID, 'id', text);

/** Whoever controls an application can get what it gets. A trusted one learns about any user who follows a link. */
function requireMayControl(actor: Actor, { scopes, permissions, isTrusted }: ApplicationFields): void {
  // As with API keys: a key or a token that could make one with rights would never really end.
  if (permissions.length > 0 || (isTrusted && scopes.length > 0)) requireUser(actor);
  requireHeld(actor, rightsOn(null, [...scopes, ...permissions, ...(isTrusted ? [READ_USERS.name] : [])]));
}

function requireOperators({ origin }: Application): void {
  if (origin === ApplicationOrigin.BUILT_IN) throw invalid(applicationMessages.builtIn);
  if (origin === ApplicationOrigin.SELF_REGISTERED) throw invalid(applicationMessages.notTheOperators);
}

export class ApplicationsService {
  constructor(private readonly deps: Dependencies) {}

  async list(actor: Actor, request: ApplicationsRequest): Promise<Page<Application>> {
    authorize(actor, MANAGE_APPLICATIONS);
    await this.deps.applicationStore.addCommandLine();
    return pageOfTable(this.deps.database.orm, applications, request, {
      ordering: byAge('applications', applications, 'newest'),
      where: request.origin ? eq(applications.origin, request.origin) : undefined,
    });
  }

  byId(actor: Actor, id: string): Promise<Application | null> {
    authorize(actor, MANAGE_APPLICATIONS);
    return this.deps.applicationStore.find(acceptId(id));
  }

  async create(actor: Actor, input: ApplicationInput): Promise<WithSecret> {
    authorize(actor, MANAGE_APPLICATIONS);
    const isPublic = input.isPublic ?? false;
    const fields = accept(checkFields(this.deps.settings, DEFAULT_FIELDS, input, isPublic));
    requireMayControl(actor, fields);
    return await this.deps.applicationStore.add(actor, ApplicationOrigin.OPERATOR, fields, isPublic);
  }

  update(actor: Actor, id: string, patch: ApplicationPatch): Promise<Application> {
    const { settings, accessChanges, audit } = this.deps;
    return this.withApplication(actor, id, async (tx, before) => {
      const fields = accept(checkFields(settings, before, patch, before.secretHash === null));
      requireMayControl(actor, fields);
      const changed = (Object.keys(fields) as (keyof ApplicationFields)[]).filter(
        (name) => JSON.stringify(fields[name]) !== JSON.stringify(before[name]),
      );
      if (changed.length === 0) return before;
      if (changed.some((name) => name !== 'isEnabled')) requireOperators(before);

      await tx.update(applications).set(fields).where(eq(applications.id, before.id));
      // Its tokens are remembered under their users' ids.
      await accessChanges.record(tx, 'everyone');
      await audit.record(tx, actor, 'APPLICATION_UPDATED', before.id, { fields: changed.join(' ') });
      return { ...before, ...fields };
    });
  }

  renewSecret(actor: Actor, id: string): Promise<WithSecret> {
    return this.withApplication(actor, id, async (tx, application) => {
      requireOperators(application);
      if (application.secretHash === null) throw invalid(applicationMessages.needsSecret);
      const secret = newSecret();
      await tx
        .update(applications)
        .set({ secretHash: hashToken(secret) })
        .where(eq(applications.id, application.id));
      await this.deps.audit.record(tx, actor, 'APPLICATION_SECRET_RENEWED', application.id);
      return { application, secret };
    });
  }

  delete(actor: Actor, id: string): Promise<void> {
    return this.withApplication(actor, id, async (tx, application) => {
      if (application.origin === ApplicationOrigin.BUILT_IN) throw invalid(applicationMessages.builtIn);
      await tx.delete(applications).where(eq(applications.id, application.id));
      await this.deps.accessChanges.record(tx, 'everyone');
      await this.deps.audit.record(tx, actor, 'APPLICATION_DELETED', application.id);
    });
  }

  private async withApplication<Result>(
    actor: Actor,
    rawId: string,
    work: (tx: Transaction, application: Application) => Promise<Result>,
  ): Promise<Result> {
    authorize(actor, MANAGE_APPLICATIONS);
    const id = acceptId(rawId);
    if (id === COMMAND_LINE_ID) await this.deps.applicationStore.addCommandLine();
    return this.deps.database.transaction(async (tx) => {
      const [application] = await tx.select().from(applications).where(eq(applications.id, id)).for('no key update');
      if (!application) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', applicationMessages.notFound);
      requireMayControl(actor, application);
      return work(tx, application);
    });
  }
}
