import { and, eq, gt, lte, type SQL } from 'drizzle-orm';
import { MINUTE, SECOND } from '../../platform/clock.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { type Instant, instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { providerMessages } from './identity-providers.messages.js';
import { type IdentityProvider, identityProviders, providerVisits, type Visit } from './identity-providers.table.js';
import type { VisitChecks } from './protocol/provider-client.js';
import type { Assertion } from './provider-kinds.js';

const TIME_AT_PROVIDER = 15 * MINUTE;
const CODE_LIFETIME = 5 * MINUTE;

export const VISIT_SECONDS = TIME_AT_PROVIDER / SECOND;

export type VisitPlan = Pick<Visit, 'returnTo' | 'codeChallenge' | 'signUpChallenge'>;

/** A client's claim to what a provider has said. */
export interface CodeClaim {
  code: string;
  codeVerifier: string;
}

export function staleVisit(field: string): InputError {
  return InputError.of(UserErrorCode.INVALID_TOKEN, field, providerMessages.staleVisit);
}

/** Derived from the browser's cookie, so that the database holds nothing with which to finish a visit. */
export function checksOf(browser: string, state: string, redirectUrl: string): VisitChecks {
  const derived = (purpose: string): string => hashToken(`${purpose} ${browser} ${state}`);
  return { redirectUrl, state, nonce: derived('nonce'), verifier: derived('verifier') };
}

/** Remembers each browser that has gone to a provider, and then what the provider said, until a client claims it. */
export class Visits {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'>) {}

  async begin(providerId: string, browser: string, state: string, plan: VisitPlan): Promise<void> {
    const hashes = { stateHash: hashToken(state), browserHash: hashToken(browser) };
    const expiresAt = this.after(TIME_AT_PROVIDER);
    await this.deps.database.orm.insert(providerVisits).values({ ...plan, ...hashes, providerId, expiresAt });
  }

  /** Also one that is over, so that its browser can be sent back to the app. */
  async find(slug: string, state: string): Promise<{ visit: Visit; provider: IdentityProvider }> {
    const [found] = await this.deps.database.orm
      .select({ visit: providerVisits, provider: identityProviders })
      .from(providerVisits)
      .innerJoin(identityProviders, eq(identityProviders.id, providerVisits.providerId))
      .where(eq(providerVisits.stateHash, hashToken(state)));
    if (found?.provider.slug !== slug) throw staleVisit('state');
    return found;
  }

  /** Works once, in time, and for the browser that set out. */
  async markBack({ stateHash }: Visit, browser: string): Promise<void> {
    const isAwaited = and(eq(providerVisits.browserHash, hashToken(browser)), eq(providerVisits.isBack, false));
    const { count } = await this.deps.database.orm
      .update(providerVisits)
      .set({ isBack: true })
      .where(and(eq(providerVisits.stateHash, stateHash), isAwaited, this.isFresh()));
    if (count === 0) throw staleVisit('state');
  }

  async issueCode({ stateHash }: Visit, assertion: Assertion): Promise<string> {
    const code = randomToken();
    await this.deps.database.orm
      .update(providerVisits)
      .set({ codeHash: hashToken(code), assertion, expiresAt: this.after(CODE_LIFETIME) })
      .where(eq(providerVisits.stateHash, stateHash));
    return code;
  }

  async read(db: Queryable, claim: CodeClaim): Promise<Assertion> {
    const [visit] = await db.select().from(providerVisits).where(this.isClaimed(claim));
    if (!visit?.assertion) throw staleVisit('code');
    return visit.assertion;
  }

  /** Call it in the transaction of the login or the link. One that is refused then leaves the code good. */
  async use(tx: Transaction, claim: CodeClaim): Promise<void> {
    const { count } = await tx
      .update(providerVisits)
      .set({ codeHash: null, assertion: null })
      .where(this.isClaimed(claim));
    if (count === 0) throw staleVisit('code');
  }

  removeExpired(): Promise<void> {
    return deleteInBatches(this.deps.database, providerVisits, lte(providerVisits.expiresAt, this.after(0)));
  }

  private isClaimed({ code, codeVerifier }: CodeClaim): SQL | undefined {
    const { codeHash, codeChallenge } = providerVisits;
    return and(eq(codeHash, hashToken(code)), eq(codeChallenge, hashToken(codeVerifier)), this.isFresh());
  }

  private isFresh(): SQL {
    return gt(providerVisits.expiresAt, this.after(0));
  }

  private after(milliseconds: number): Instant {
    return instantAt(this.deps.clock() + milliseconds);
  }
}
