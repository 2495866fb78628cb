import { and, eq, inArray, isNull, lte, or, sql } from 'drizzle-orm';
import { SignJWT } from 'jose';
import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { backoff } from '../../platform/backoff.js';
import { MINUTE, SECOND } from '../../platform/clock.js';
import { instantAt } from '../../platform/instant.js';
import { guardedFetch } from '../../platform/outbound/guarded-fetch.js';
import type { Platform } from '../../platform/platform.js';
import type { AccessChanges } from '../access/access-changes.js';
import { logoutGuard } from '../applications/application-rules.js';
import type { ApplicationStore } from '../applications/application-store.js';
import type { Application } from '../applications/applications.table.js';
import type { SigningKeys } from '../sessions/signing-keys.js';
import type { OpenIdSettings } from './openid.declarations.js';
import { grants, type Grant } from './openid.table.js';
import { keysOf } from './token-keys.js';

export const MAX_LOGOUT_ATTEMPTS = 10;
const AT_ONCE = 100;
/** Longer than an attempt can take. After it, another instance takes over from one that has died. */
const LEASE = 30 * SECOND;
const TOKEN_LIFETIME = 2 * MINUTE;

interface Dependencies extends Pick<Platform<OpenIdSettings>, 'database' | 'settings' | 'clock' | 'log'> {
  accessChanges: AccessChanges;
  applicationStore: ApplicationStore;
  keys: SigningKeys;
}

/** Tells applications of the grants that have ended, by OpenID Connect's back-channel logout, and then deletes those. */
export class LogoutSender implements Worker {
  private readonly task: BackgroundTask;
  /** Not awaited by the task, so that an application that hangs does not delay the others. */
  private readonly underWay = new Set<Promise<void>>();

  constructor(private readonly deps: Dependencies) {
    const work = (): Promise<void> => this.sendDue();
    this.task = new BackgroundTask({ name: 'Sending logouts', interval: 5 * SECOND, work, log: deps.log });
  }

  start(): void {
    // Every end of a session or of a consent is an access change.
    this.deps.accessChanges.listen(() => this.task.wake());
    this.task.schedule();
  }

  async stop(): Promise<void> {
    await this.task.stop();
    await Promise.all(this.underWay);
  }

  private async sendDue(): Promise<void> {
    const room = AT_ONCE - this.underWay.size;
    const claimed = room > 0 ? await this.claim(room) : [];
    const bySession = new Map<string, [Grant, ...Grant[]]>();
    for (const grant of claimed) {
      const key = `${grant.applicationId} ${grant.sid}`;
      bySession.set(key, [grant, ...(bySession.get(key) ?? [])]);
    }
    for (const ended of bySession.values()) {
      const attempt: Promise<void> = this.attempt(ended)
        .catch((error: unknown) => this.deps.log.warn({ err: error }, 'Could not record a logout'))
        .finally(() => this.underWay.delete(attempt) && claimed.length === room && this.task.wake());
      this.underWay.add(attempt);
    }
  }

  private claim(most: number): Promise<Grant[]> {
    const { database, clock } = this.deps;
    const isDue = or(isNull(grants.logoutRetryAt), lte(grants.logoutRetryAt, instantAt(clock())));
    const due = database.orm
      .select({ id: grants.id })
      .from(grants)
      .where(and(isNull(grants.sessionId), isDue))
      .limit(most)
      .for('update', { skipLocked: true });
    return database.orm
      .update(grants)
      .set({ logoutAttempts: sql`${grants.logoutAttempts} + 1`, logoutRetryAt: instantAt(clock() + LEASE) })
      .where(eq(grants.id, sql`any(array(${due}))`))
      .returning();
  }

  /** The grants are all of one application and one session. */
  private async attempt(ended: [Grant, ...Grant[]]): Promise<void> {
    const { database, clock, log, applicationStore } = this.deps;
    const [grant] = ended;
    const { applicationId, logoutAttempts: attempts } = grant;
    const areThese = inArray(
      grants.id,
      ended.map(({ id }) => id),
    );
    const application = await applicationStore.find(applicationId);
    try {
      if (application?.backchannelLogoutUrl) await this.post(application, application.backchannelLogoutUrl, grant);
    } catch (error) {
      const isLast = attempts >= MAX_LOGOUT_ATTEMPTS;
      log.warn({ applicationId, attempts, isLast, reason: (error as Error).message }, 'An application missed a logout');
      if (!isLast) {
        await database.orm
          .update(grants)
          .set({ logoutRetryAt: instantAt(clock() + backoff(attempts)) })
          .where(areThese);
        return;
      }
    }
    await database.orm.delete(grants).where(areThese);
  }

  private async post({ id, idTokenAlgorithm }: Application, url: string, grant: Grant): Promise<void> {
    const { settings, clock, keys } = this.deps;
    const [key] = await keysOf(keys, idTokenAlgorithm);
    const token = await new SignJWT({
      iss: grant.issuer,
      aud: id,
      sub: grant.userId,
      sid: grant.sid,
      jti: `${grant.id}.${grant.logoutAttempts}`,
      events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
    })
      .setIssuedAt(new Date(clock()))
      .setExpirationTime(new Date(clock() + TOKEN_LIFETIME))
      .setProtectedHeader({ alg: key.algorithm, kid: key.id, typ: 'logout+jwt' })
      .sign(key.privateKey);
    const { ok, status } = await guardedFetch(logoutGuard(settings))(url, {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: new URLSearchParams({ logout_token: token }),
    });
    if (!ok) throw new Error(`It answered ${status}.`);
  }
}
