import { createHmac, randomBytes } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { ADMIN, type Database } from '../support/world.js';

export const SECRET = 'a key for better-auth in the benchmark, 0123456789 QWXYZ';

/** What better-auth's performance guide says to index. Its migration is expected to have done so. */
const ADVISED_INDEXES = ['user.email', 'account.userId', 'session.userId', 'session.token', 'verification.identifier'];

export async function checkIndexes({ sql }: Database): Promise<void> {
  const indexed = await sql<{ name: string }[]>`
    select relname || '.' || attname as name from pg_index
    join pg_class on pg_class.oid = indrelid join pg_attribute on attrelid = indrelid and attnum = indkey[0]`;
  const missing = ADVISED_INDEXES.filter((advised) => !indexed.some(({ name }) => name === advised));
  if (missing.length > 0) throw new Error(`better-auth has no index on ${missing.join(', ')}`);
}

export async function copyUsers(rollcall: Database, { sql }: Database): Promise<void> {
  const rows = `select id, concat_ws(' ', first_name, last_name), email, email_verified, created_at, updated_at,
      case email when '${ADMIN.identifier}' then 'admin' else 'user' end, status <> 'ACTIVE'
    from users where deleted_at is null order by created_at`;
  await pipeline(
    await rollcall.sql.unsafe(`copy (${rows}) to stdout`).readable(),
    await sql`copy "user" (id, name, email, "emailVerified", "createdAt", "updatedAt", role, banned) from stdin`.writable(),
  );
}

/** A session as a login makes it, without the wait for scrypt. Returns the signed token that the login would. */
export async function beginSession({ sql }: Database, email: string): Promise<string> {
  const token = randomBytes(16).toString('hex');
  await sql`
    insert into session (id, token, "userId", "createdAt", "updatedAt", "expiresAt")
    select gen_random_uuid(), ${token}, id, now(), now(), now() + interval '7 days' from "user" where email = ${email}`;
  return `${token}.${createHmac('sha256', SECRET).update(token).digest('base64')}`;
}

export async function endSession({ sql }: Database, signedToken: string): Promise<void> {
  await sql`delete from session where token = split_part(${signedToken}, '.', 1)`;
}
