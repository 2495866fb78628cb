import { and, eq, gt, inArray, isNull, lte, sql, type SQL } from 'drizzle-orm';
import type { AdapterPayload } from 'oidc-provider';
import { MINUTE, SECOND } from '../../platform/clock.js';
import type { Queryable } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken } from '../../platform/secrets.js';
import type { AccessChanges } from '../access/access-changes.js';
import { tokens, type StoredToken } from './openid.table.js';

/** Of an access token that is good at Rollcall itself. One for another service is a JWT. */
export const ACCESS_TOKEN_PREFIX = 'rca_';
export const ACCESS_TOKEN_KINDS = ['AccessToken', 'ClientCredentials'];
/** So that a device that is still asking hears that its code has expired. */
const KEPT_AFTER_EXPIRY = 5 * MINUTE;

/** People type a device's code in any case, and with or without its dash. */
const hashOfUserCode = (code: string): string => hashToken(code.toUpperCase().replace(/[\s-]/g, ''));

const isToken = (id: string): SQL => eq(tokens.hash, hashToken(id));

/** Keeps oidc-provider's records. The id of each is a credential, so only its hash is stored. */
export class TokenStore {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { accessChanges: AccessChanges }) {}

  async add(kind: string, id: string, applicationId: string, given: AdapterPayload, seconds: number): Promise<void> {
    const { userCode, ...payload } = given;
    await this.deps.database.orm.insert(tokens).values({
      hash: hashToken(id),
      kind,
      applicationId,
      grantId: payload.grantId,
      userCodeHash: userCode && hashOfUserCode(userCode),
      payload: { ...payload, jti: undefined },
      expiresAt: instantAt(this.deps.clock() + seconds * SECOND),
    });
  }

  /** It may have expired. */
  async find(kinds: string[], id: string): Promise<StoredToken | null> {
    const [token] = await this.deps.database.orm
      .select()
      .from(tokens)
      .where(and(isToken(id), inArray(tokens.kind, kinds)));
    return token ?? null;
  }

  hasExpired({ expiresAt }: StoredToken): boolean {
    return Date.parse(expiresAt) <= this.deps.clock();
  }

  async findByUserCode(userCode: string): Promise<StoredToken | null> {
    const { database, clock } = this.deps;
    const [token] = await database.orm
      .select()
      .from(tokens)
      .where(and(eq(tokens.userCodeHash, hashOfUserCode(userCode)), gt(tokens.expiresAt, instantAt(clock()))));
    return token ?? null;
  }

  /** Adds the user's answer to a request that waits for it. False if it has one already. */
  async answer(db: Queryable, { hash }: StoredToken, answer: AdapterPayload): Promise<boolean> {
    const payload = sql`${tokens.payload} || ${JSON.stringify({ ...answer, isAnswered: true })}::text::jsonb`;
    const { count } = await db
      .update(tokens)
      .set({ payload, grantId: answer.grantId, userCodeHash: null })
      .where(and(eq(tokens.hash, hash), sql`not ${tokens.payload} ? 'isAnswered'`));
    return count > 0;
  }

  /** False if another request has been quicker. */
  async use(id: string): Promise<boolean> {
    const { database, clock } = this.deps;
    const { count } = await database.orm
      .update(tokens)
      .set({ usedAt: instantAt(clock()) })
      .where(and(isToken(id), isNull(tokens.usedAt)));
    return count > 0;
  }

  async delete(id: string): Promise<void> {
    await this.deps.database.transaction(async (tx) => {
      const [token] = await tx.delete(tokens).where(isToken(id)).returning();
      if (token && ACCESS_TOKEN_KINDS.includes(token.kind))
        await this.deps.accessChanges.record(tx, [token.payload.accountId ?? token.applicationId]);
    });
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, tokens, lte(tokens.expiresAt, instantAt(clock() - KEPT_AFTER_EXPIRY)));
  }
}
