import type DataLoader from 'dataloader';
import { and, eq, gte, type SQL } from 'drizzle-orm';
import { type Actor, isOrCameFrom } from '../../kernel/actor.js';
import { authorize, requireToken } from '../../kernel/permissions.js';
import { batchLoader } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { accept, acceptId, type Maybe, required, text } from '../../platform/validation.js';
import type { AccessGuard } from '../access/access-guard.js';
import { credentialChange, CredentialKind, type CredentialRecorder } from '../login/credential-changes.js';
import type { LoginMethods } from '../login/login-methods.js';
import type { Proofs } from '../login/proofs.js';
import type { Tickets } from '../login/tickets.js';
import type { SecurityNotices, SendNotice } from '../mail/security-notices.js';
import type { AddressProof, UserErasure, UserObserver, UserReclaim } from '../users/user-observer.js';
import type { User } from '../users/user.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import type { UsersService } from '../users/users.service.js';
import { MAX_PASSKEY_NAME, type PasskeyAudit } from './passkeys.declarations.js';
import { passkeyMessages } from './passkeys.messages.js';
import { type Passkey, passkeys } from './passkeys.table.js';
import type { Registrations } from './registrations.js';

interface Dependencies extends Pick<Platform, 'database'> {
  users: UsersService;
  guard: AccessGuard;
  loginMethods: LoginMethods;
  proofs: Proofs;
  tickets: Tickets;
  registrations: Registrations;
  changeRecorder: CredentialRecorder;
  notices: SecurityNotices;
  audit: PasskeyAudit;
}

function passkeyNotFound(): InputError {
  return InputError.of(UserErrorCode.NOT_FOUND, 'id', passkeyMessages.notFound);
}

/** Lists, renames and removes the passkeys that users have. */
export class PasskeysService implements UserObserver {
  private readonly byUser: DataLoader<string, Passkey[]>;
  private readonly sendNotice: SendNotice;

  constructor(private readonly deps: Dependencies) {
    this.sendNotice = deps.notices.define('PASSKEY_REMOVED', passkeyMessages.removedNotice);
    this.byUser = batchLoader(
      (ids) =>
        deps.database.orm
          .select()
          .from(passkeys)
          .where(isAnyOf(passkeys.userId, ids))
          .orderBy(passkeys.createdAt, passkeys.id),
      ({ userId }) => userId,
      (rows) => rows,
    );
  }

  /** Null unless the caller is the user, or may change them. */
  async of(actor: Actor, userId: string): Promise<Passkey[] | null> {
    return (await this.deps.guard.mayChange(actor, userId)) ? this.byUser.load(userId) : null;
  }

  rename(actor: Actor, rawId: string, rawName: string): Promise<Passkey> {
    return this.withOwner(actor, rawId, async (tx, user, id) => {
      const { name } = accept({ name: required(text(MAX_PASSKEY_NAME))(rawName) });
      const [passkey] = await tx.update(passkeys).set({ name }).where(eq(passkeys.id, id)).returning();
      if (!passkey) throw passkeyNotFound();
      await this.deps.audit.record(tx, actor, 'PASSKEY_RENAMED', user.id, { passkeyId: id });
      return passkey;
    });
  }

  /** A help desk may remove someone's last way in, since the device may have been stolen. */
  remove(actor: Actor, rawId: string, proof: Maybe<string>): Promise<void> {
    const { loginMethods, proofs, tickets, registrations } = this.deps;
    return this.withOwner(actor, rawId, async (tx, user, id) => {
      const isOwn = isOrCameFrom(actor, user.id);
      if (isOwn) await proofs.use(tx, actor, proof);
      if ((await this.revoke(tx, actor, user, eq(passkeys.id, id))) === 0) throw passkeyNotFound();
      if (isOwn) await loginMethods.requireOneLeft(tx, user);

      // Each of these may have come from the passkey.
      for (const pending of [tickets, proofs, registrations]) await pending.voidAll(tx, user.id);
      await this.sendNotice(tx, actor, user);
    });
  }

  async addressProved(tx: Transaction, { actor, user }: AddressProof): Promise<void> {
    await this.revoke(tx, actor, user);
  }

  async userReclaimed(tx: Transaction, { actor, user, since }: UserReclaim): Promise<void> {
    await this.revoke(tx, actor, user, gte(passkeys.createdAt, since));
  }

  async userErasing(tx: Transaction, { actor, user }: UserErasure): Promise<void> {
    await this.delete(tx, actor, user);
  }

  async personalData(userId: string): Promise<object> {
    const own = await this.byUser.load(userId);
    return {
      passkeys: own.map(
        ({ id, name, relyingPartyId, credentialId, transports, verifiesUser, createdAt, lastUsedAt }) => ({
          id,
          name,
          relyingPartyId,
          credentialId,
          transports,
          verifiesUser,
          createdAt,
          lastUsedAt,
        }),
      ),
    };
  }

  /** Runs `work` with the passkey's user locked, if the caller may change them. The passkey may be gone by then. */
  private async withOwner<Result>(
    actor: Actor,
    rawId: string,
    work: (tx: Transaction, user: User, id: string) => Promise<Result>,
  ): Promise<Result> {
    const { database, users } = this.deps;
    requireToken(actor);
    const id = acceptId(rawId);
    const [found] = await database.orm.select({ userId: passkeys.userId }).from(passkeys).where(eq(passkeys.id, id));
    if (!found) throw passkeyNotFound();
    authorize(actor, WRITE_USERS, { owner: found.userId });
    return users.withUser(actor, found.userId, (user, tx) => work(tx, user, id));
  }

  /** Deletes with an audit event for each. Returns how many there were. */
  private async revoke(tx: Transaction, actor: Actor, user: User, only?: SQL): Promise<number> {
    const removed = await this.delete(tx, actor, user, only);
    for (const { id } of removed)
      await this.deps.audit.record(tx, actor, 'PASSKEY_REMOVED', user.id, { passkeyId: id });
    return removed.length;
  }

  private async delete(tx: Transaction, actor: Actor, user: User, only?: SQL): Promise<Passkey[]> {
    const removed = await tx
      .delete(passkeys)
      .where(and(eq(passkeys.userId, user.id), only))
      .returning();
    const changes = removed.map((passkey) => credentialChange('CREDENTIAL_REMOVED', CredentialKind.PASSKEY, passkey));
    await this.deps.changeRecorder.record(tx, actor, changes);
    return removed;
  }
}
