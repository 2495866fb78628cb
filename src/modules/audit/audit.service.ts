import { and, eq, getTableColumns, gte, inArray, isNull, lt, or, sql, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { readInBatches } from '../../platform/paging/window.js';
import type { Platform } from '../../platform/platform.js';
import { accept, instant, optional, someOf, uuid, type Maybe } from '../../platform/validation.js';
import type { UserErasure, UserObserver, UserWrite } from '../users/user-observer.js';
import { isActive } from '../users/user.js';
import { READ_AUDIT, type AuditSettings, type userAuditActions } from './audit.declarations.js';
import { auditEvents } from './audit.table.js';
import type { FormerIdentifiers } from './former-identifiers.js';

export type AuditEvent = typeof auditEvents.$inferSelect;

export interface AuditRequest extends PageRequest {
  actions?: Maybe<string[]>;
  actorId?: Maybe<string>;
  subjectId?: Maybe<string>;
  involvedId?: Maybe<string>;
  since?: Maybe<string>;
  until?: Maybe<string>;
}

type UserAuditAction = keyof typeof userAuditActions;

const involves = (id: string): SQL | undefined => or(eq(auditEvents.subjectId, id), eq(auditEvents.actorId, id));

/** A module narrows `Action` to the actions that it declares. */
export class AuditService<Action extends string = string> implements UserObserver {
  constructor(
    private readonly deps: Pick<Platform<AuditSettings>, 'database' | 'settings' | 'clock'> & {
      formerIdentifiers: FormerIdentifiers;
    },
  ) {}

  /** One audit event for each subject. `details` must hold no secret, and no personal data that a user typed. */
  async record(
    db: Queryable,
    { identity, address, requestId }: Actor,
    action: Action,
    subjects: string | null | readonly string[],
    details: Record<string, string> = {},
  ): Promise<void> {
    const shared = {
      action,
      actorId: identity.id,
      details: identity.kind === 'application' ? { ...details, viaApplicationId: identity.applicationId } : details,
      address,
      requestId,
      createdAt: instantAt(this.deps.clock()),
    };
    const events = [subjects].flat().map((subjectId) => ({ ...shared, id: uuidv7(), subjectId }));
    if (events.length > 0) await db.insert(auditEvents).values(events);
  }

  /** Records what a stranger tried with an email or a username. The subject is the user who has it, or had it last. */
  async recordUnder(
    db: Queryable,
    actor: Actor,
    action: Action,
    identifier: string,
    details: Record<string, string> = {},
  ): Promise<void> {
    const owner = await this.deps.formerIdentifiers.ownerOf(db, identifier);
    await this.record(db, actor, action, owner?.id ?? null, {
      ...details,
      ...(owner?.isFormer && { identifier: 'former' }),
    });
  }

  list(actor: Actor, request: AuditRequest): Promise<Page<AuditEvent>> {
    authorize(actor, READ_AUDIT);
    const { actions, actorId, subjectId, involvedId, since, until } = accept({
      actions: someOf(request.actions),
      actorId: optional(uuid)(request.actorId),
      subjectId: optional(uuid)(request.subjectId),
      involvedId: optional(uuid)(request.involvedId),
      since: optional(instant)(request.since),
      until: optional(instant)(request.until),
    });
    return pageOfTable(this.deps.database.orm, auditEvents, request, {
      ordering: byAge('audit', auditEvents, 'newest'),
      where: and(
        actions ? inArray(auditEvents.action, actions) : undefined,
        actorId ? eq(auditEvents.actorId, actorId) : undefined,
        subjectId ? eq(auditEvents.subjectId, subjectId) : undefined,
        involvedId ? involves(involvedId) : undefined,
        since ? gte(auditEvents.createdAt, since) : undefined,
        until ? lt(auditEvents.createdAt, until) : undefined,
      ),
    });
  }

  async userChanged(tx: Transaction, { actor, before, after, changedFields }: UserWrite): Promise<void> {
    const happened: [boolean, UserAuditAction][] = [
      [changedFields.includes('password'), 'PASSWORD_CHANGED'],
      [changedFields.includes('email'), 'EMAIL_CHANGED'],
      [after.emailVerified && !before.emailVerified, 'EMAIL_VERIFIED'],
      [isActive(before) !== isActive(after), isActive(after) ? 'USER_REACTIVATED' : 'USER_DEACTIVATED'],
    ];
    for (const [applies, action] of happened) if (applies) await this.recordOwn(tx, actor, action, after.id);
  }

  /** Removes the IP addresses from what strangers did to a user, such as asking for a reset. */
  async forgetStrangers(tx: Transaction, userId: string): Promise<void> {
    await tx
      .update(auditEvents)
      .set({ address: null })
      .where(and(eq(auditEvents.subjectId, userId), isNull(auditEvents.actorId)));
  }

  /** Deletes the audit events about the user. Those of what they did to others stay, without their IP address. */
  async userErasing(tx: Transaction, { actor, user }: UserErasure): Promise<void> {
    await tx.delete(auditEvents).where(eq(auditEvents.subjectId, user.id));
    await this.recordOwn(tx, actor, 'USER_ERASED', user.id);
    await tx.update(auditEvents).set({ address: null }).where(eq(auditEvents.actorId, user.id));
  }

  personalData(userId: string): object {
    const { actorId, address } = auditEvents;
    // Hide IP addresses that may be someone else's: another actor's, or that of an attempt under a former email.
    const isOwn = sql`coalesce(${actorId} = ${userId}, not ${auditEvents.details} ? 'identifier')`;
    const ownAddress = sql<string | null>`case when ${isOwn} then ${address} end`;
    const select = (): PromiseLike<AuditEvent[]> =>
      this.deps.database.orm.select({ ...getTableColumns(auditEvents), address: ownAddress }).from(auditEvents);
    return { auditEvents: readInBatches(select, involves(userId), byAge('audit', auditEvents, 'newest')) };
  }

  removeExpired(): Promise<void> {
    const { database, settings, clock } = this.deps;
    return deleteInBatches(
      database,
      auditEvents,
      lt(auditEvents.createdAt, instantAt(clock() - settings.AUDIT_RETENTION)),
    );
  }

  private recordOwn(tx: Transaction, actor: Actor, action: UserAuditAction, userId: string): Promise<void> {
    return this.record(tx, actor, action as Action, userId);
  }
}
