import { and, eq } from 'drizzle-orm';
import { type Actor, addressKey } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { accept, type Maybe, required } from '../../platform/validation.js';
import type { Evidence } from '../login/evidence.js';
import type { LoginMethods, MethodKind } from '../login/login-methods.js';
import type { LoginService } from '../login/login.service.js';
import { openMailbox } from '../mail/mailboxes.js';
import type { Composer, Outbox, QueueMail } from '../mail/outbox.js';
import type { Mailer } from '../mail/transport/mailer.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { LoggedInUser } from '../sessions/token-issuer.js';
import type { SignUpSettings } from '../sign-up/sign-up.declarations.js';
import type { SignUpService } from '../sign-up/sign-up.service.js';
import type { EmailClaims } from '../users/email-claims.js';
import { identifierKey } from '../users/email-spellings.js';
import type { UserQueries } from '../users/user-queries.service.js';
import { profileRules } from '../users/user-rules.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { isActiveUser, userColumns, users } from '../users/users.table.js';
import type { CodeStore, MatchedCode } from './code-store.js';
import {
  CODES_FROM_ADDRESS,
  CODES_TO_RECIPIENT_FROM_ADDRESS,
  type EmailCodeAudit,
  SHORT_CODES_TO_RECIPIENT,
} from './email-codes.declarations.js';
import { codeLetter } from './email-codes.letters.js';
import { emailCodeMessages } from './email-codes.messages.js';

interface Dependencies extends Pick<Platform<SignUpSettings>, 'database' | 'settings' | 'rateLimits'> {
  codes: CodeStore;
  users: UsersService;
  userQueries: UserQueries;
  emailClaims: EmailClaims;
  login: LoginService;
  loginMethods: LoginMethods;
  signUp: SignUpService;
  mailer: Mailer;
  outbox: Outbox;
  audit: EmailCodeAudit;
}

export interface CodeAttempt {
  email: string;
  code: string;
  challenge?: Maybe<string>;
}

const emailRule = required(profileRules.email);
const pairKey = (actor: Actor, email: string): string => `${addressKey(actor)} ${identifierKey(email)}`;

function wrongCode(): InputError {
  return InputError.of(UserErrorCode.INVALID_CREDENTIALS, null, emailCodeMessages.wrongCode);
}

/** The login method that mails a code. */
export class EmailCodesService implements MethodKind {
  readonly method = LoginMethod.EMAIL_CODE;
  private readonly queueMail: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueMail = deps.outbox.define('LOGIN_CODE', this.compose);
  }

  /** Does the same work for every address, to hide who has an account. Whether to send is decided later. */
  async request(actor: Actor, rawEmail: string): Promise<void> {
    const { database, rateLimits, loginMethods, outbox, codes, audit } = this.deps;
    loginMethods.requireOn(this.method);
    outbox.requireSetUp();
    await rateLimits.count(CODES_FROM_ADDRESS, addressKey(actor));
    const { email } = accept({ email: emailRule(rawEmail) });
    await rateLimits.count(CODES_TO_RECIPIENT_FROM_ADDRESS, pairKey(actor, email));
    // Refusing here would let a stranger lock the owner out.
    const isLong = !(await rateLimits.allows(SHORT_CODES_TO_RECIPIENT, identifierKey(email)));

    await database.transaction(async (tx) => {
      const aboutId = await codes.add(tx, actor, email, isLong);
      if (aboutId !== null) await this.queueMail(tx, actor, { id: null, email, aboutId });
      await audit.recordUnder(tx, actor, 'LOGIN_CODE_REQUESTED', email);
    });
  }

  /** Makes an account for an address that has none. */
  logIn(caller: Actor, { email: rawEmail, code, challenge }: CodeAttempt): Promise<LoggedInUser> {
    const { database, emailClaims, login, signUp } = this.deps;
    const { email } = accept({ email: emailRule(rawEmail) });

    return login.logIn(caller, { method: this.method, identifier: email }, async (actor) => {
      const evidenceFor = await this.check(actor, email, code);
      const userId = await emailClaims.holderOf(database.orm, email);
      if (userId !== null) return evidenceFor(userId);

      const register = await signUp.admit(caller, challenge);
      const prepared = await this.deps.users.prepare({ email });
      return async (tx) => evidenceFor((await register(tx, { ...prepared, emailVerified: true })).id);
    });
  }

  async recheck(actor: Actor, code: unknown): Promise<Evidence> {
    const email = (await this.deps.userQueries.me(actor))?.email;
    if (email == null) throw wrongCode();
    return (await this.check(actor, email, String(code)))(requireUser(actor).id);
  }

  isSetUp(): boolean {
    return this.deps.mailer.isSetUp;
  }

  /** An address that was never verified may be mistyped, so nobody may be left with only that. */
  async isOpenTo(tx: Transaction, user: User): Promise<boolean> {
    if (user.email === null || !user.emailVerified) return false;
    return (await openMailbox(tx, this.deps.emailClaims, user, user.email)) !== null;
  }

  private async check(actor: Actor, email: string, guess: string): Promise<(userId: string) => Evidence> {
    const { codes, emailClaims } = this.deps;
    const code = await codes.match(actor, email, guess);
    if (!code) throw wrongCode();

    const confirm = async (tx: Transaction, user: User): Promise<void> => {
      if (!(await openMailbox(tx, emailClaims, user, email)) || !(await codes.use(tx, email, code))) throw wrongCode();
      tx.afterCommit(() => void this.refund(actor, email, code));
    };
    return (userId) => ({ userId, method: this.method, isMultiFactor: false, provedEmail: email, confirm });
  }

  /** A code that was used counts against no limit. */
  private async refund(actor: Actor, email: string, { isLong }: MatchedCode): Promise<void> {
    const { rateLimits } = this.deps;
    await rateLimits.refund(CODES_FROM_ADDRESS, addressKey(actor));
    await rateLimits.refund(CODES_TO_RECIPIENT_FROM_ADDRESS, pairKey(actor, email));
    if (!isLong) await rateLimits.refund(SHORT_CODES_TO_RECIPIENT, identifierKey(email));
  }

  private readonly compose: Composer = async ({ recipient, aboutId }, send) => {
    const to = await this.addressToMail(recipient);
    const code = to !== null && aboutId !== null && (await this.deps.codes.draw(aboutId));
    if (code) await send(codeLetter(to, code));
  };

  /** As the account spells it. Null where a code would be of no use. */
  private async addressToMail(email: string): Promise<string | null> {
    const { database, settings, emailClaims } = this.deps;
    const id = await emailClaims.holderOf(database.orm, email);
    if (id === null) return settings.SIGNUP === 'closed' ? null : email;
    const [user] = await database.orm
      .select(userColumns)
      .from(users)
      .where(and(eq(users.id, id), isActiveUser));
    return (user && (await openMailbox(database.orm, emailClaims, user, email)))?.email ?? null;
  }
}
