import type { PublicKeyCredentialRequestOptionsJSON } from '@simplewebauthn/server';
import { and, eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Message } from '../../platform/messages/message.js';
import type { Platform } from '../../platform/platform.js';
import type { Evidence } from '../login/evidence.js';
import type { MethodKind } from '../login/login-methods.js';
import type { LoginService } from '../login/login.service.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { LoggedInUser } from '../sessions/token-issuer.js';
import type { User } from '../users/user.js';
import { readAssertion, staleChallenge } from './browser-answers.js';
import type { LoginChallenges } from './login-challenges.js';
import { passkeyMessages } from './passkeys.messages.js';
import { passkeys } from './passkeys.table.js';
import type { RelyingParty } from './relying-party.js';
import { requestOptions, verifyAssertion } from './webauthn.js';

interface Dependencies extends Pick<Platform, 'database' | 'clock'> {
  login: LoginService;
  relyingParty: RelyingParty;
  loginChallenges: LoginChallenges;
}

function refused(field: string, text: Message = passkeyMessages.refused): InputError {
  return InputError.of(UserErrorCode.INVALID_CREDENTIALS, field, text);
}

/** The login method that takes a passkey's signature, and no username. */
export class PasskeyLoginService implements MethodKind {
  readonly method = LoginMethod.PASSKEY;

  constructor(private readonly deps: Dependencies) {}

  start(): PublicKeyCredentialRequestOptionsJSON {
    const { relyingParty, loginChallenges } = this.deps;
    return requestOptions(relyingParty.requireOn(), loginChallenges.issue());
  }

  logIn(caller: Actor, response: unknown): Promise<LoggedInUser> {
    return this.deps.login.logIn(caller, { method: this.method }, () => this.identify('response', response));
  }

  recheck(_actor: Actor, response: unknown): Promise<Evidence> {
    return this.identify('passkey', response);
  }

  isSetUp(): boolean {
    return this.deps.relyingParty.id !== undefined;
  }

  async isOpenTo(tx: Transaction, { id }: User): Promise<boolean> {
    const isUsable = eq(passkeys.relyingPartyId, this.deps.relyingParty.requireOn());
    return (await tx.$count(passkeys, and(eq(passkeys.userId, id), isUsable))) > 0;
  }

  private async identify(field: string, raw: unknown): Promise<Evidence> {
    const { database, relyingParty, loginChallenges } = this.deps;
    const rpId = relyingParty.requireOn();
    const answer = readAssertion(field, raw);
    relyingParty.requireOwnPage(field, answer.clientData);
    const challenge = loginChallenges.open(answer.clientData.challenge);
    if (!challenge) throw staleChallenge(field);

    const [passkey] = await database.orm
      .select()
      .from(passkeys)
      .where(and(eq(passkeys.credentialId, answer.id), eq(passkeys.relyingPartyId, rpId)));
    const signature = passkey && (await verifyAssertion(passkey, answer));
    if (!signature) throw refused(field);

    return {
      userId: passkey.userId,
      method: this.method,
      // Whoever finds a security key that has no PIN can give it one. So it must have verified its user from the start.
      isMultiFactor: signature.isUserVerified && passkey.verifiesUser,
      confirm: async (tx): Promise<void> => {
        if (!(await loginChallenges.use(tx, challenge))) throw staleChallenge(field);
        await this.noteUse(tx, field, passkey.id, signature.count);
      },
    };
  }

  /** Reads the passkey again under the user's lock, since it may have been used or removed meanwhile. */
  private async noteUse(tx: Transaction, field: string, id: string, signatureCount: number): Promise<void> {
    const isIt = eq(passkeys.id, id);
    const [stored] = await tx.select({ count: passkeys.signatureCount }).from(passkeys).where(isIt);
    if (!stored) throw refused(field);
    if (stored.count > 0 && signatureCount <= stored.count) throw refused(field, passkeyMessages.copied);
    await tx
      .update(passkeys)
      .set({ signatureCount, lastUsedAt: instantAt(this.deps.clock()) })
      .where(isIt);
  }
}
