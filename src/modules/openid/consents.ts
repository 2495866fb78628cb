import { and, desc, eq, gte, inArray, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { sessions } from '../sessions/sessions.table.js';
import { lockOwner } from '../users/quotas.js';
import type { AddressProof, UserObserver, UserReclaim } from '../users/user-observer.js';
import { asUserOf, type ApplicationLogin, type Grants } from './grants.js';
import type { OpenIdAudit } from './openid.declarations.js';
import { consents } from './openid.table.js';
import { covers } from './scopes.js';

/** For one user. A new one pushes out the one that was used longest ago, since some clients register anew each time. */
export const MAX_CONSENTS = 100;
/** Of the scopes in one consent, and of its resources. The user is asked again for one that has been forgotten. */
const MOST_REMEMBERED = 100;

const merged = (latest: string[], former: string[] = []): string[] =>
  [...new Set([...latest, ...former])].slice(0, MOST_REMEMBERED);

/** Keeps what users have allowed applications, and begins the grants that this covers. It checks no permission. */
export class Consents implements UserObserver {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { grants: Grants; audit: OpenIdAudit }) {}

  /** Returns the new grant's id. Null unless the user has agreed, just now or before, and their session still lives. */
  async admit(tx: Transaction, login: ApplicationLogin, hasJustAgreed: boolean): Promise<string | null> {
    const { clock, grants, audit } = this.deps;
    const { session, applicationId, scopes, resources } = login;
    const { userId } = session;
    await lockOwner(tx, userId);
    const [live] = await tx
      .select({ id: sessions.id })
      .from(sessions)
      .where(eq(sessions.id, session.id))
      .for('key share');
    const isPair = and(eq(consents.userId, userId), eq(consents.applicationId, applicationId));
    const [former] = await tx.select().from(consents).where(isPair);
    const isCovered = former !== undefined && covers(former, login);
    if (!live || !(isCovered || hasJustAgreed)) return null;

    const user = asUserOf(login.actor, session);
    const now = instantAt(clock());
    const fields = {
      scopes: merged(scopes, former?.scopes),
      resources: merged(resources, former?.resources),
      lastLoginAt: now,
    };
    if (former) await tx.update(consents).set(fields).where(isPair);
    else {
      await this.makeRoom(tx, user, userId);
      await tx.insert(consents).values({ ...fields, id: uuidv7(), userId, applicationId, createdAt: now });
    }
    if (!isCovered) await audit.record(tx, user, 'CONSENT_GIVEN', userId, { applicationId, scopes: scopes.join(' ') });
    return grants.begin(tx, login);
  }

  /** Call it with the user locked. Returns how many there were. */
  async revoke(tx: Transaction, actor: Actor, userId: string, only?: SQL): Promise<number> {
    const revoked = await tx
      .delete(consents)
      .where(and(eq(consents.userId, userId), only))
      .returning();
    const ids = revoked.map(({ applicationId }) => applicationId);
    if (ids.length > 0) await this.deps.grants.end(tx, userId, ids);
    for (const applicationId of ids)
      await this.deps.audit.record(tx, actor, 'CONSENT_REVOKED', userId, { applicationId });
    return ids.length;
  }

  /** The owner must not be logged in unasked to what someone else has allowed. */
  async userReclaimed(tx: Transaction, { actor, user, since }: UserReclaim): Promise<void> {
    await this.revoke(tx, actor, user.id, gte(consents.lastLoginAt, since));
  }

  async addressProved(tx: Transaction, { actor, user }: AddressProof): Promise<void> {
    await this.revoke(tx, actor, user.id);
  }

  private async makeRoom(tx: Transaction, actor: Actor, userId: string): Promise<void> {
    const surplus = tx
      .select({ id: consents.id })
      .from(consents)
      .where(eq(consents.userId, userId))
      .orderBy(desc(consents.lastLoginAt), desc(consents.id))
      .offset(MAX_CONSENTS - 1);
    await this.revoke(tx, actor, userId, inArray(consents.id, surplus));
  }
}
