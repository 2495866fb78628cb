import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { ApiError, InputError, UserErrorCode } from '../../platform/errors.js';
import type { LoginMethod } from '../sessions/login-method.js';
import type { User } from '../users/user.js';
import type { Evidence } from './evidence.js';
import { SWITCHED_METHODS, type LoginSettings } from './login.declarations.js';
import { loginMessages } from './login.messages.js';

/** What a module says of the way to log in that it brings. */
export interface MethodKind {
  method: LoginMethod;
  /** False if the server lacks what it needs, such as mail. */
  isSetUp?(): boolean;
  /** Whether the user could log in with it now. The user is locked. */
  isOpenTo(tx: Transaction, user: User): Promise<boolean>;
  /** Runs once the second factor has passed, and the account has been handed to whoever proved its address. Returns the user as it leaves them. */
  finish?(tx: Transaction, actor: Actor, user: User, details: unknown): Promise<User>;
  /** Checks its field of `ReauthenticateInput` for the caller's own user. Throws INVALID_CREDENTIALS if it is wrong. */
  recheck?(actor: Actor, value: unknown): Promise<Evidence>;
}

/** A module that can give users a second factor. Both methods run under the user's lock. */
export interface SecondFactorKind {
  method: LoginMethod;
  isEnabledIn(tx: Transaction, userId: string): Promise<boolean>;
  /** Throws unless the code is good. */
  check(tx: Transaction, userId: string, code: string): Promise<void>;
}

/** The ways to log in that the modules have brought, and which of them are on. */
export class LoginMethods {
  private readonly kinds = new Map<LoginMethod, MethodKind>();
  private readonly secondFactors: SecondFactorKind[] = [];

  constructor(private readonly settings: LoginSettings) {}

  add(kind: MethodKind): void {
    this.kinds.set(kind.method, kind);
  }

  addSecondFactor(kind: SecondFactorKind): void {
    this.secondFactors.push(kind);
  }

  kindOf(method: LoginMethod): MethodKind | undefined {
    return this.kinds.get(method);
  }

  /** Those that a login page can offer. */
  get offered(): LoginMethod[] {
    return this.settings.LOGIN_METHODS.filter(
      (method) => this.kinds.has(method) && (this.kindOf(method)?.isSetUp?.() ?? true),
    );
  }

  requireOn(method: LoginMethod): void {
    if (SWITCHED_METHODS.includes(method) && !this.settings.LOGIN_METHODS.includes(method))
      throw new ApiError('FORBIDDEN', loginMessages.methodIsOff);
  }

  /** Call it after a user has removed a way in of their own, in the same transaction and with the user locked. */
  async requireOneLeft(tx: Transaction, user: User): Promise<void> {
    for (const method of this.offered) if (await this.kindOf(method)?.isOpenTo(tx, user)) return;
    throw InputError.of(UserErrorCode.LAST_LOGIN_METHOD, null, loginMessages.lastMethod);
  }

  async secondFactorOf(tx: Transaction, userId: string): Promise<SecondFactorKind | null> {
    for (const kind of this.secondFactors) if (await kind.isEnabledIn(tx, userId)) return kind;
    return null;
  }
}
