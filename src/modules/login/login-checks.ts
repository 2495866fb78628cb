import { eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { EVERYTHING } from '../../kernel/rights.js';
import type { Transaction } from '../../platform/database/database.js';
import { UserErrorCode, type Problem } from '../../platform/errors.js';
import type { Maybe } from '../../platform/validation.js';
import { rightsOfUsers } from '../access/held-rights.js';
import type { LoginMethod } from '../sessions/login-method.js';
import { isActive, type User } from '../users/user.js';
import { userColumns, users } from '../users/users.table.js';
import { invalidCredentials, type Finding, type HeldFinding } from './evidence.js';
import type { LoginMethods } from './login-methods.js';
import type { LoginSettings } from './login.declarations.js';
import { loginMessages } from './login.messages.js';

/** What the module for emails does for a login. Both methods run under the user's lock. */
export interface AddressRules {
  /** Settles what it means that the caller gets this address's mail. Returns the user as that leaves them. */
  prove(tx: Transaction, actor: Actor, user: User, finding: HeldFinding & { provedEmail: string }): Promise<User>;
  askToVerify(tx: Transaction, actor: Actor, user: User): Promise<void>;
}

export const SECOND_FACTOR_REQUIRED: Problem = {
  code: UserErrorCode.SECOND_FACTOR_REQUIRED,
  field: 'code',
  text: loginMessages.secondFactorRequired,
};

/** The steps between a method's evidence and a session or a proof. */
export class LoginChecks {
  private addressRules: AddressRules | undefined;

  constructor(private readonly deps: { settings: LoginSettings; loginMethods: LoginMethods }) {}

  useAddressRules(rules: AddressRules): void {
    this.addressRules = rules;
  }

  async lockActiveUser(tx: Transaction, userId: string): Promise<User> {
    const [user] = await tx.select(userColumns).from(users).where(eq(users.id, userId)).for('no key update');
    if (!user || !isActive(user)) throw invalidCredentials();
    return user;
  }

  /** Administrators are exempt, so that the setting cannot lock the operator out. */
  async mustVerifyFirst(tx: Transaction, user: User, { provedEmail }: Finding): Promise<boolean> {
    if (!this.deps.settings.REQUIRE_VERIFIED_EMAIL || user.emailVerified || user.email === null) return false;
    return provedEmail === undefined && !(await rightsOfUsers(tx, [user.id])).get(user.id)?.has(EVERYTHING);
  }

  async askToVerify(tx: Transaction, actor: Actor, user: User): Promise<void> {
    await this.addressRules?.askToVerify(tx, actor, user);
  }

  /** The methods that have passed, or null if a code is needed and none was given. Throws for a wrong one. */
  async passSecondFactor(tx: Transaction, finding: Finding, code: Maybe<string>): Promise<LoginMethod[] | null> {
    const { userId, method, isMultiFactor } = finding;
    const factor = isMultiFactor ? null : await this.deps.loginMethods.secondFactorOf(tx, userId);
    if (!factor) return [method];
    if (!code?.trim()) return null;
    await factor.check(tx, userId, code);
    return [method, factor.method];
  }

  /** What the login changes about the account, now that every factor has passed. */
  async settle(tx: Transaction, actor: Actor, user: User, finding: HeldFinding): Promise<User> {
    const { provedEmail, method, details } = finding;
    let settled = user;
    if (provedEmail !== undefined && this.addressRules)
      settled = await this.addressRules.prove(tx, actor, user, { ...finding, provedEmail });
    return (await this.deps.loginMethods.kindOf(method)?.finish?.(tx, actor, settled, details)) ?? settled;
  }
}
