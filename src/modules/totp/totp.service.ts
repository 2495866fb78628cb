import type DataLoader from 'dataloader';
import { and, eq, isNotNull, isNull, not } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireUser } from '../../kernel/permissions.js';
import { batchLoader } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { accept, type Maybe } from '../../platform/validation.js';
import {
  credentialChange,
  CredentialKind,
  type CredentialChangeType,
  type CredentialRecorder,
} from '../login/credential-changes.js';
import { SECOND_FACTOR_REQUIRED } from '../login/login-checks.js';
import type { SecondFactorKind } from '../login/login-methods.js';
import type { Proofs } from '../login/proofs.js';
import type { SecurityNotices, SendNotice } from '../mail/security-notices.js';
import type { CredentialsService } from '../passwords/credentials.service.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { SessionsService } from '../sessions/sessions.service.js';
import type { AddressProof, UserErasure, UserObserver, UserReclaim, UserWrite } from '../users/user-observer.js';
import type { User } from '../users/user.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import type { UsersService } from '../users/users.service.js';
import { hashRecoveryCode, newRecoveryCodes, newTotp, stepOf, type TotpSetUp } from './codes.js';
import { secondFactors, type SecondFactor } from './second-factors.table.js';
import { WRONG_SECOND_FACTORS, type TotpAudit } from './totp.declarations.js';
import { totpMessages } from './totp.messages.js';

interface Dependencies extends Platform {
  users: UsersService;
  credentials: CredentialsService;
  proofs: Proofs;
  sessions: SessionsService;
  notices: SecurityNotices;
  changeRecorder: CredentialRecorder;
  audit: TotpAudit;
}

/** How the caller shows who they are: by a proof, or by the password and, if the factor is on, a code. */
export interface Confirmation {
  proof?: Maybe<string>;
  password?: Maybe<string>;
  code?: Maybe<string>;
}

type Work<Result> = (tx: Transaction, user: User) => Promise<Result>;

type Notice = 'SECOND_FACTOR_ENABLED' | 'SECOND_FACTOR_DISABLED' | 'RECOVERY_CODES_RENEWED';

const isEnabled = isNotNull(secondFactors.enabledAt);

async function lockFactor(tx: Transaction, userId: string): Promise<SecondFactor | undefined> {
  return (await tx.select().from(secondFactors).where(eq(secondFactors.userId, userId)).for('update'))[0];
}

async function save(tx: Transaction, userId: string, values: Partial<SecondFactor>): Promise<void> {
  await tx.update(secondFactors).set(values).where(eq(secondFactors.userId, userId));
}

async function dropUnfinished(tx: Transaction, userId: string): Promise<void> {
  await tx.delete(secondFactors).where(and(eq(secondFactors.userId, userId), not(isEnabled)));
}

export class TotpService implements UserObserver, SecondFactorKind {
  readonly method = LoginMethod.TOTP;
  private readonly enabled: DataLoader<string, boolean>;

  private readonly notices: Record<Notice, SendNotice>;

  constructor(private readonly deps: Dependencies) {
    this.notices = {
      SECOND_FACTOR_ENABLED: deps.notices.define('SECOND_FACTOR_ENABLED', totpMessages.secondFactorOnNotice),
      SECOND_FACTOR_DISABLED: deps.notices.define('SECOND_FACTOR_DISABLED', totpMessages.secondFactorOffNotice),
      RECOVERY_CODES_RENEWED: deps.notices.define('RECOVERY_CODES_RENEWED', totpMessages.recoveryCodesNotice),
    };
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

  async isEnabledIn(tx: Transaction, userId: string): Promise<boolean> {
    return Boolean((await lockFactor(tx, userId))?.enabledAt);
  }

  async check(tx: Transaction, userId: string, code: string): Promise<void> {
    const factor = await lockFactor(tx, userId);
    if (factor?.enabledAt) await this.useCode(tx, factor, code);
  }

  beginSetUp(actor: Actor, confirmation: Confirmation): Promise<TotpSetUp> {
    const { settings, secrets } = this.deps;
    return this.confirmed(actor, confirmation, async (tx, { id: userId, email, username }) => {
      const setUp = newTotp(settings.APP_NAME, email ?? username ?? userId);
      const secret = secrets.seal(setUp.secret);
      const { count } = await tx
        .insert(secondFactors)
        .values({ userId, secret })
        .onConflictDoUpdate({
          target: secondFactors.userId,
          set: { secret },
          setWhere: isNull(secondFactors.enabledAt),
        });
      if (count === 0) throw InputError.of(UserErrorCode.INVALID, null, totpMessages.secondFactorIsOn);
      return setUp;
    });
  }

  /** Returns the recovery codes. */
  async enable(actor: Actor, code: string): Promise<string[]> {
    const { users, sessions, clock } = this.deps;
    return users.withUser(actor, requireUser(actor).id, async (user, tx) => {
      const factor = await lockFactor(tx, user.id);
      if (factor?.enabledAt !== null) {
        throw InputError.of(
          UserErrorCode.INVALID,
          null,
          factor ? totpMessages.secondFactorIsOn : totpMessages.secondFactorIsOff,
        );
      }
      await this.useCode(tx, factor, code);
      await save(tx, user.id, { enabledAt: instantAt(clock()) });
      await this.record(tx, actor, 'CREDENTIAL_ADDED', user);
      await sessions.endOthers(tx, actor, user.id);
      // They have not passed the factor.
      await this.deps.proofs.voidAll(tx, user.id);
      await this.announce(tx, actor, user, 'SECOND_FACTOR_ENABLED');
      return this.replaceRecoveryCodes(tx, user.id);
    });
  }

  disable(actor: Actor, confirmation: Confirmation): Promise<void> {
    return this.withBothFactors(actor, confirmation, (tx, user) => this.remove(tx, actor, user));
  }

  renewRecoveryCodes(actor: Actor, confirmation: Confirmation): Promise<string[]> {
    return this.withBothFactors(actor, confirmation, async (tx, user) => {
      await save(tx, user.id, { recoveryCodesRenewedAt: instantAt(this.deps.clock()) });
      await this.announce(tx, actor, user, 'RECOVERY_CODES_RENEWED');
      return this.replaceRecoveryCodes(tx, user.id);
    });
  }

  /** For a user who has lost both the device and the recovery codes. */
  async removeFor(actor: Actor, userId: string): Promise<void> {
    authorize(actor, WRITE_USERS);
    await this.deps.users.change(actor, userId, async (user, tx) => {
      await this.remove(tx, actor, user);
      return {};
    });
  }

  async userReclaimed(tx: Transaction, { actor, user, since }: UserReclaim): Promise<void> {
    const factor = await lockFactor(tx, user.id);
    if (!factor) return;
    if ((factor.enabledAt ?? since) >= since) await this.remove(tx, actor, user);
    else if ((factor.recoveryCodesRenewedAt ?? '') >= since) await save(tx, user.id, { recoveryCodeHashes: [] });
  }

  /** A reset drops an unfinished set-up: whoever began it knew the old password, and still knows the TOTP secret. */
  async userChanged(tx: Transaction, { after, changedFields, keepsOwnSession }: UserWrite): Promise<void> {
    if (changedFields.includes('password') && !keepsOwnSession) await dropUnfinished(tx, after.id);
  }

  addressProved(tx: Transaction, { user }: AddressProof): Promise<void> {
    return dropUnfinished(tx, user.id);
  }

  async userErasing(tx: Transaction, { actor, user }: UserErasure): Promise<void> {
    if (await this.isEnabledIn(tx, user.id)) await this.record(tx, actor, 'CREDENTIAL_REMOVED', user);
  }

  async personalData(userId: string): Promise<object> {
    const [factor] = await this.deps.database.orm.select().from(secondFactors).where(eq(secondFactors.userId, userId));
    return {
      secondFactor: factor
        ? { enabledAt: factor.enabledAt, recoveryCodesLeft: factor.recoveryCodeHashes.length }
        : null,
    };
  }

  private async confirmed<Result>(
    actor: Actor,
    { proof, password }: Confirmation,
    work: Work<Result>,
  ): Promise<Result> {
    const { users, credentials, proofs } = this.deps;
    const { id } = requireUser(actor);
    if (password != null) accept({ password: await credentials.confirmPassword(actor, password) });
    return users.withUser(actor, id, async (user, tx) => {
      if (password == null) await proofs.use(tx, actor, proof);
      return work(tx, user);
    });
  }

  private withBothFactors<Result>(actor: Actor, confirmation: Confirmation, work: Work<Result>): Promise<Result> {
    return this.confirmed(actor, confirmation, async (tx, user) => {
      const factor = await lockFactor(tx, user.id);
      if (!factor?.enabledAt) throw InputError.of(UserErrorCode.INVALID, null, totpMessages.secondFactorIsOff);
      // A proof has passed the factor already.
      if (confirmation.password != null) await this.useCode(tx, factor, confirmation.code);
      return work(tx, user);
    });
  }

  private async useCode(tx: Transaction, factor: SecondFactor, code: Maybe<string>): Promise<void> {
    const { rateLimits, secrets, clock } = this.deps;
    const { userId, lastStep, recoveryCodeHashes } = factor;
    if (!code?.trim()) throw new InputError([SECOND_FACTOR_REQUIRED]);
    await rateLimits.count(WRONG_SECOND_FACTORS, userId);

    const step = stepOf(code, secrets.open(factor.secret), clock());
    const hash = hashRecoveryCode(code);
    if (step !== null && step > lastStep) await save(tx, userId, { lastStep: step });
    else if (recoveryCodeHashes.includes(hash)) {
      await save(tx, userId, { recoveryCodeHashes: recoveryCodeHashes.filter((other) => other !== hash) });
    } else throw InputError.of(UserErrorCode.INVALID_CREDENTIALS, 'code', totpMessages.wrongCode);
    await rateLimits.refund(WRONG_SECOND_FACTORS, userId);
  }

  private async replaceRecoveryCodes(tx: Transaction, userId: string): Promise<string[]> {
    const codes = newRecoveryCodes();
    await save(tx, userId, { recoveryCodeHashes: codes.map(hashRecoveryCode) });
    return codes;
  }

  private async remove(tx: Transaction, actor: Actor, user: User): Promise<void> {
    const [factor] = await tx.delete(secondFactors).where(eq(secondFactors.userId, user.id)).returning();
    if (!factor?.enabledAt) return;
    await this.record(tx, actor, 'CREDENTIAL_REMOVED', user);
    await this.deps.sessions.endOthers(tx, actor, user.id);
    await this.announce(tx, actor, user, 'SECOND_FACTOR_DISABLED');
  }

  private record(tx: Transaction, actor: Actor, type: CredentialChangeType, { id }: User): Promise<void> {
    return this.deps.changeRecorder.record(tx, actor, [
      credentialChange(type, CredentialKind.TOTP, { id, userId: id }),
    ]);
  }

  private async announce(tx: Transaction, actor: Actor, user: User, what: Notice): Promise<void> {
    await this.deps.audit.record(tx, actor, what, user.id);
    await this.notices[what](tx, actor, user);
  }
}
