import { and, eq, inArray, isNull, type SQLWrapper } from 'drizzle-orm';
import type { JWTPayload } from 'jose';
import type { Queryable } from '../../platform/database/database.js';
import { groupMembers, groups } from '../access/groups.table.js';
import { reachesUser } from '../access/held-rights.js';
import { roleGrants, roles } from '../access/roles.table.js';
import type { User } from '../users/user.js';
import type { TokenClaim } from './sessions.declarations.js';

/** Half of the 8 KB that proxies commonly allow for a header. */
export const MAX_TOKEN_BYTES = 4096;
/** A token's header and signature take under 200 bytes, and base64 makes four bytes of three. */
const MAX_PAYLOAD_BYTES = ((MAX_TOKEN_BYTES - 200) * 3) / 4;
/** A name takes four bytes at least, so a list that is cut off here never fits. */
const MOST_NAMES = MAX_TOKEN_BYTES / 4;

type Reader = (db: Queryable, user: User, mostNames: number) => JWTPayload | Promise<JWTPayload>;

async function namesOf(
  db: Queryable,
  table: typeof roles | typeof groups,
  ids: SQLWrapper,
  most: number,
): Promise<string[]> {
  const rows = await db.select({ name: table.name }).from(table).where(inArray(table.id, ids)).limit(most);
  return rows.map(({ name }) => name).sort();
}

const READERS: Record<TokenClaim, Reader> = {
  email: (_, { email, emailVerified }) => (email === null ? {} : { email, email_verified: emailVerified }),
  async roles(db, { id }, most) {
    const heldAppWide = and(reachesUser(id), isNull(roleGrants.resource));
    const held = db.select({ id: roleGrants.roleId }).from(roleGrants).where(heldAppWide);
    return { roles: await namesOf(db, roles, held, most) };
  },
  async groups(db, { id }, most) {
    const joined = db.select({ id: groupMembers.groupId }).from(groupMembers).where(eq(groupMembers.userId, id));
    return { groups: await namesOf(db, groups, joined, most) };
  },
  appMetadata: (_, { appMetadata }) => ({ app_metadata: appMetadata }),
};

/** The chosen claims, however large, for an answer that is no token. */
export async function wholeClaims(db: Queryable, user: User, chosen: readonly TokenClaim[]): Promise<JWTPayload> {
  const claims: JWTPayload = {};
  for (const claim of chosen) Object.assign(claims, await READERS[claim](db, user, Number.MAX_SAFE_INTEGER));
  return claims;
}

const sizeOf = (claims: JWTPayload): number => Buffer.byteLength(JSON.stringify(claims));

/**
 * Adds the chosen claims to a token's own. If they do not fit, the largest are left out and named. None is cut short,
 * since a part of a list would look like all of it.
 */
export async function withClaims(
  db: Queryable,
  user: User,
  chosen: readonly TokenClaim[],
  own: JWTPayload,
): Promise<JWTPayload> {
  const parts: JWTPayload[] = [];
  for (const claim of new Set(chosen)) parts.push(await READERS[claim](db, user, MOST_NAMES));
  parts.sort((one, other) => sizeOf(one) - sizeOf(other));

  for (let kept = parts.length; ; kept--) {
    const payload = parts.slice(0, kept).reduce((all, part) => ({ ...all, ...part }), { ...own });
    if (kept < parts.length) payload.omitted_claims = parts.slice(kept).flatMap((part) => Object.keys(part));
    if (kept === 0 || sizeOf(payload) <= MAX_PAYLOAD_BYTES) return payload;
  }
}
