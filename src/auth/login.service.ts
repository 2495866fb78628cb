import { and, eq } from 'drizzle-orm';
import type { Actor } from '../access/actor.js';
import type { Database } from '../platform/database/database.js';
import { InputError, UserErrorCode } from '../platform/errors.js';
import { text } from '../platform/validation.js';
import { isIdentifiedBy } from '../users/identifiers.js';
import { MAX_LENGTHS } from '../users/user-rules.js';
import { credentialColumns, isActiveUser, users } from '../users/users.table.js';
import type { Passwords } from './passwords.js';
import type { SessionsService, SignedInUser } from './sessions.service.js';

export interface LoginAttempt {
  identifier: string;
  password: string;
}

function invalidCredentials(): InputError {
  return InputError.of(UserErrorCode.INVALID_CREDENTIALS, null, (m) => m.invalidCredentials);
}

export class LoginService {
  constructor(private readonly deps: { database: Database; passwords: Passwords; sessions: SessionsService }) {}

  async login(actor: Actor, attempt: LoginAttempt): Promise<SignedInUser> {
    const { database, passwords, sessions } = this.deps;
    const identifier = text(MAX_LENGTHS.email)(attempt.identifier);
    if (typeof identifier !== 'string') throw invalidCredentials();

    const [found] = await database.orm
      .select(credentialColumns)
      .from(users)
      .where(and(isIdentifiedBy(identifier.includes('@') ? 'email' : 'username', identifier), isActiveUser));
    const isRight = await passwords.verify(attempt.password, found?.passwordHash ?? null);
    if (!found || !isRight) throw invalidCredentials();

    return database.transaction(async (tx) => {
      // The password may have been changed, or the user locked out, while the hash was being checked.
      const [current] = await tx
        .select(credentialColumns)
        .from(users)
        .where(and(eq(users.id, found.user.id), isActiveUser))
        .for('share');
      if (current?.passwordHash !== found.passwordHash) throw invalidCredentials();
      return sessions.begin(tx, actor, current.user);
    });
  }
}
