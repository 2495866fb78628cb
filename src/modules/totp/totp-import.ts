import { isNull, sql } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { credentialChange, CredentialKind, type CredentialRecorder } from '../login/credential-changes.js';
import { secondFactors } from './second-factors.table.js';
import type { TotpAudit } from './totp.declarations.js';

export interface ImportedFactor {
  userId: string;
  /** From `totpSecretRule`. */
  secret: string;
}

interface Dependencies extends Pick<Platform, 'secrets' | 'clock'> {
  changeRecorder: CredentialRecorder;
  audit: TotpAudit;
}

/** Takes over the second factors of another product. It checks no permission. */
export class TotpImport {
  constructor(private readonly deps: Dependencies) {}

  /** A factor that is on stays as it is. Returns the ids of the users who got one. They have no recovery codes yet. */
  async add(tx: Transaction, actor: Actor, factors: readonly ImportedFactor[]): Promise<string[]> {
    if (factors.length === 0) return [];
    const { secrets, clock, changeRecorder, audit } = this.deps;
    const enabledAt = instantAt(clock());
    const added = await tx
      .insert(secondFactors)
      .values(factors.map(({ userId, secret }) => ({ userId, secret: secrets.seal(secret), enabledAt })))
      .onConflictDoUpdate({
        target: secondFactors.userId,
        set: { secret: sql`excluded.secret`, enabledAt, lastStep: 0 },
        setWhere: isNull(secondFactors.enabledAt),
      })
      .returning({ userId: secondFactors.userId });

    const ids = added.map(({ userId }) => userId);
    await changeRecorder.record(
      tx,
      actor,
      ids.map((id) => credentialChange('CREDENTIAL_ADDED', CredentialKind.TOTP, { id, userId: id })),
    );
    await audit.record(tx, actor, 'SECOND_FACTOR_ENABLED', ids);
    return ids;
  }
}
