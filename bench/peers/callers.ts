// Who one of Rollcall's access tokens stands for: verified and looked up once, and then remembered.
import { createRemoteJWKSet, jwtVerify } from 'jose';
import { LRUCache } from 'lru-cache';
import { driver } from './shared.js';

export interface Caller {
  id: string;
  permissions: ReadonlySet<string>;
  expiresAt: number;
}

const keys = createRemoteJWKSet(new URL('/.well-known/jwks.json', process.env.ROLLCALL_URL));
const known = new LRUCache<string, Caller>({ max: 20_000 });

export function rememberedCaller(token: string): Caller | undefined {
  const caller = known.get(token);
  return caller && Date.now() < caller.expiresAt ? caller : undefined;
}

/** Throws unless the token is valid, its session lives and its user is active. */
export async function lookUpCaller(token: string): Promise<Caller> {
  const { payload } = await jwtVerify<{ sub: string; sid: string; exp: number }>(token, keys, {
    algorithms: ['ES256'],
    issuer: 'rollcall',
  });
  const [session] = await driver<{ permissions: string[] }[]>`
    select array(
      select unnest(permissions) from roles join role_grants on role_id = roles.id
      where resource is null and (role_grants.user_id = users.id
        or group_id in (select group_id from group_members where user_id = users.id))
    ) as permissions
    from sessions join users on users.id = sessions.user_id
    where sessions.id = ${payload.sid} and status = 'ACTIVE' and deleted_at is null`;
  if (!session) throw new Error('The session has ended');
  const caller = { id: payload.sub, permissions: new Set(session.permissions), expiresAt: payload.exp * 1000 };
  known.set(token, caller);
  return caller;
}
