import type { Queryable } from '../../../platform/database/database.js';
import type { Instant } from '../../../platform/instant.js';
import { isSameEmail } from '../../users/email-spellings.js';
import { generatedUsername, refuseTaken } from '../../users/identifiers.js';
import { profileRules, type ProfileInput } from '../../users/user-rules.js';
import type { User } from '../../users/user.js';
import type { SplitUser } from './user-mapping.js';

interface Existing {
  user: User;
  /** The userName that a client gave the user before. */
  formerName: string | undefined;
}

/**
 * The email and the username that a user gets. The userName is copied to each where its rule takes it and nobody else
 * has it, but `emails` comes first, and an email that was no copy stays.
 */
export async function identifiersOf(
  db: Queryable,
  now: Instant,
  { input, own: { userName } }: SplitUser,
  existing?: Existing,
): Promise<Pick<ProfileInput, 'email' | 'username'>> {
  const { user, formerName } = existing ?? {};
  const hasOwnEmail = user?.email != null && !isSameEmail(user.email, formerName ?? null);
  const copies = await refuseTaken(
    db,
    now,
    {
      email: input.email === undefined && !hasOwnEmail ? profileRules.email(userName) : null,
      // Only a new userName is copied, so a username that the user has chosen since stays.
      username: userName === formerName ? null : profileRules.username(userName),
    },
    user,
  );
  const [copiedEmail, copiedUsername] = [copies.email, copies.username].map((copy) =>
    typeof copy === 'string' ? copy : null,
  );
  const isOutdatedCopy = userName !== formerName && user?.username === formerName;
  const email = input.email ?? copiedEmail ?? user?.email ?? null;
  const username = copiedUsername ?? (isOutdatedCopy ? null : user?.username) ?? null;
  return { email, username: username ?? (email === null ? generatedUsername() : null) };
}
