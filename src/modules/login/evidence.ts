import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { LoginMethod } from '../sessions/login-method.js';
import type { User } from '../users/user.js';
import { loginMessages } from './login.messages.js';

/** Who a login method has found the caller to be. This much is kept while a second factor is awaited. */
export interface Finding {
  userId: string;
  method: LoginMethod;
  /** The method counts as two factors, so no code is asked for. */
  isMultiFactor: boolean;
  /** An address of the user's whose mail the caller has shown to get. */
  provedEmail?: string;
  /** JSON for the method's own `finish`. Never a secret in the clear. */
  details?: unknown;
}

/** A method never starts a session itself. It hands this to `LoginService`. */
export interface Evidence extends Finding {
  /**
   * The method's last check, with the user's row locked and before the second factor. It uses up what works only once,
   * and throws if the evidence is out of date, as after a new password.
   */
  confirm?(tx: Transaction, user: User): Promise<void>;
}

/** In place of evidence, for someone who has no account yet: makes it, in the login's transaction. */
export type Enrolment = (tx: Transaction) => Promise<Evidence>;

export function invalidCredentials(): InputError {
  return InputError.of(UserErrorCode.INVALID_CREDENTIALS, null, loginMessages.invalidCredentials);
}

export interface HeldFinding extends Finding {
  /** The caller was already logged in as that user. */
  isOwnSession: boolean;
}
