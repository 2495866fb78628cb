import { eq } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { EVERYTHING } from '../../kernel/rights.js';
import type { Queryable } from '../../platform/database/database.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { uuid } from '../../platform/validation.js';
import { DEFAULT_FIELDS, type ApplicationFields } from './application-rules.js';
import type { ApplicationAudit } from './applications.declarations.js';
import { ApplicationOrigin, applications, type Application } from './applications.table.js';
import { COMMAND_LINE_ID } from './command-line.js';

export interface WithSecret {
  application: Application;
  /** Null for a public application. */
  secret: string | null;
}

export const newSecret = (): string => `rcs_${randomToken()}`;

/** Finds and adds applications. It checks no permission. */
export class ApplicationStore {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { audit: ApplicationAudit }) {}

  /** By a client id as a request gives it. Null unless the application is enabled. */
  async findEnabled(clientId: string, db?: Queryable): Promise<Application | null> {
    const application = uuid(clientId) === clientId ? await this.find(clientId, db) : null;
    return application?.isEnabled ? application : null;
  }

  async find(id: string, db: Queryable = this.deps.database.orm): Promise<Application | null> {
    const [application] = await db.select().from(applications).where(eq(applications.id, id));
    if (application || id !== COMMAND_LINE_ID) return application ?? null;
    await this.addCommandLine();
    return this.find(id, db);
  }

  async add(
    actor: Actor,
    origin: ApplicationOrigin,
    fields: ApplicationFields,
    isPublic: boolean,
  ): Promise<WithSecret> {
    const { database, clock, audit } = this.deps;
    const secret = isPublic ? null : newSecret();
    const secretHash = secret && hashToken(secret);
    const application = { ...fields, id: uuidv7(), origin, secretHash, createdAt: instantAt(clock()) };
    await database.transaction(async (tx) => {
      await tx.insert(applications).values(application);
      await audit.record(tx, actor, 'APPLICATION_CREATED', application.id, {
        origin,
        scopes: fields.scopes.join(' '),
        permissions: fields.permissions.join(' '),
      });
    });
    return { application, secret };
  }

  /** Made when it is first needed, so that it is also there after a reset. */
  async addCommandLine(): Promise<void> {
    const { database, clock } = this.deps;
    await database.orm
      .insert(applications)
      .values({
        ...DEFAULT_FIELDS,
        id: COMMAND_LINE_ID,
        name: 'Rollcall command line',
        origin: ApplicationOrigin.BUILT_IN,
        scopes: [EVERYTHING],
        createdAt: instantAt(clock()),
      })
      .onConflictDoNothing();
  }
}
