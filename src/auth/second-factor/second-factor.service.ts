import type DataLoader from 'dataloader';
import { and, eq, isNotNull, isNull } from 'drizzle-orm';
import type { Actor } from '../../access/actor.js';
import type { AuditService } from '../../access/audit.service.js';
import { authorize, requireUser } from '../../access/permissions.js';
import { batchLoader } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { accept, type Maybe } from '../../platform/validation.js';
import type { UserQueries } from '../../users/user-queries.service.js';
import type { UsersService } from '../../users/users.service.js';
import type { CredentialsService } from '../credentials.service.js';
import { hashRecoveryCode, newRecoveryCodes, newTotp, stepOf, type TotpSetUp } from './codes.js';
import { secondFactors, type SecondFactor } from './second-factors.table.js';

interface Dependencies extends Platform {
  users: UsersService;
  userQueries: UserQueries;
  credentials: CredentialsService;
  audit: AuditService;
}

const isEnabled = isNotNull(secondFactors.enabledAt);

async function lockFactor(tx: Transaction, userId: string): Promise<SecondFactor | undefined> {
  return (await tx.select().from(secondFactors).where(eq(secondFactors.userId, userId)).for('update'))[0];
}

async function save(tx: Transaction, userId: string, values: Partial<SecondFactor>): Promise<void> {
  await tx.update(secondFactors).set(values).where(eq(secondFactors.userId, userId));
}

export class SecondFactorService {
  private readonly enabled: DataLoader<string, boolean>;

  constructor(private readonly deps: Dependencies) {
    this.enabled = batchLoader(
      (ids) =>
        deps.database.orm
          .select()
          .from(secondFactors)
          .where(and(isAnyOf(secondFactors.userId, ids), isEnabled)),
      ({ userId }) => userId,
      (rows) => rows.length > 0,
    );
  }

  isEnabledFor(userId: string): Promise<boolean> {
    return this.enabled.load(userId);
  }

  /** For a login whose password was right. Throws unless the user has no second factor or the code is good. */
  async check(tx: Transaction, userId: string, code: Maybe<string>): Promise<void> {
    const factor = await lockFactor(tx, userId);
    if (factor?.enabledAt) await this.useCode(tx, factor, code);
  }

  async beginSetUp(actor: Actor, password: string): Promise<TotpSetUp> {
    const { database, settings, secrets, credentials, userQueries } = this.deps;
    const { id: userId } = requireUser(actor);
    accept({ password: await credentials.confirmPassword(actor, password) });
    const user = await userQueries.me(actor);
    const setUp = newTotp(settings.APP_NAME, user?.email ?? user?.username ?? userId);
    const secret = secrets.seal(setUp.secret);
    const { count } = await database.orm
      .insert(secondFactors)
      .values({ userId, secret })
      .onConflictDoUpdate({ target: secondFactors.userId, set: { secret }, setWhere: isNull(secondFactors.enabledAt) });
    if (count === 0) throw InputError.of(UserErrorCode.INVALID, null, (m) => m.secondFactorIsOn);
    return setUp;
  }

  /** Returns the recovery codes. */
  async enable(actor: Actor, code: string): Promise<string[]> {
    const { database, clock, audit } = this.deps;
    const { id } = requireUser(actor);
    return database.transaction(async (tx) => {
      const factor = await lockFactor(tx, id);
      if (factor?.enabledAt !== null) {
        throw InputError.of(UserErrorCode.INVALID, null, (m) => (factor ? m.secondFactorIsOn : m.secondFactorIsOff));
      }
      await this.useCode(tx, factor, code);
      await save(tx, id, { enabledAt: instantAt(clock()) });
      await audit.record(tx, actor, 'SECOND_FACTOR_ENABLED', id);
      return this.replaceRecoveryCodes(tx, id);
    });
  }

  disable(actor: Actor, password: string, code: string): Promise<void> {
    return this.withBothFactors(actor, password, code, (tx, userId) => this.remove(tx, actor, userId));
  }

  renewRecoveryCodes(actor: Actor, password: string, code: string): Promise<string[]> {
    return this.withBothFactors(actor, password, code, async (tx, userId) => {
      await this.deps.audit.record(tx, actor, 'RECOVERY_CODES_RENEWED', userId);
      return this.replaceRecoveryCodes(tx, userId);
    });
  }

  /** For a user who has lost both the device and the recovery codes. */
  async removeFor(actor: Actor, userId: string): Promise<void> {
    authorize(actor, 'users:write');
    await this.deps.users.change(actor, userId, async ({ id }, tx) => {
      await this.remove(tx, actor, id);
      return {};
    });
  }

  async personalData(userId: string): Promise<object> {
    const [factor] = await this.deps.database.orm.select().from(secondFactors).where(eq(secondFactors.userId, userId));
    return {
      secondFactor: factor
        ? { enabledAt: factor.enabledAt, recoveryCodesLeft: factor.recoveryCodeHashes.length }
        : null,
    };
  }

  private async withBothFactors<Result>(
    actor: Actor,
    password: string,
    code: string,
    work: (tx: Transaction, userId: string) => Promise<Result>,
  ): Promise<Result> {
    const { id } = requireUser(actor);
    accept({ password: await this.deps.credentials.confirmPassword(actor, password) });
    return this.deps.database.transaction(async (tx) => {
      const factor = await lockFactor(tx, id);
      if (!factor?.enabledAt) throw InputError.of(UserErrorCode.INVALID, null, (m) => m.secondFactorIsOff);
      await this.useCode(tx, factor, code);
      return work(tx, id);
    });
  }

  private async useCode(tx: Transaction, factor: SecondFactor, code: Maybe<string>): Promise<void> {
    const { rateLimits, secrets, clock } = this.deps;
    const { userId, lastStep, recoveryCodeHashes } = factor;
    if (!code?.trim()) throw InputError.of(UserErrorCode.SECOND_FACTOR_REQUIRED, 'code', (m) => m.secondFactorRequired);
    await rateLimits.count('wrongSecondFactors', userId);

    const step = stepOf(code, secrets.open(factor.secret), clock());
    const hash = hashRecoveryCode(code);
    if (step !== null && step > lastStep) await save(tx, userId, { lastStep: step });
    else if (recoveryCodeHashes.includes(hash)) {
      await save(tx, userId, { recoveryCodeHashes: recoveryCodeHashes.filter((other) => other !== hash) });
    } else throw InputError.of(UserErrorCode.INVALID_CREDENTIALS, 'code', (m) => m.wrongCode);
    await rateLimits.refund('wrongSecondFactors', userId);
  }

  private async replaceRecoveryCodes(tx: Transaction, userId: string): Promise<string[]> {
    const codes = newRecoveryCodes();
    await save(tx, userId, { recoveryCodeHashes: codes.map(hashRecoveryCode) });
    return codes;
  }

  private async remove(tx: Transaction, actor: Actor, userId: string): Promise<void> {
    const { count } = await tx.delete(secondFactors).where(eq(secondFactors.userId, userId));
    if (count > 0) await this.deps.audit.record(tx, actor, 'SECOND_FACTOR_DISABLED', userId);
  }
}
