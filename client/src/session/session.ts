import type { SessionUserFragment } from '../operations.generated.js';

export type SessionUser = SessionUserFragment;

export interface Session {
  /** As of the login or the last refresh. */
  user: SessionUser;
  accessToken: string;
  /** By this device's clock, in milliseconds since 1970. */
  refreshAt: number;
  /** Absent when it is in the cookie. */
  refreshToken?: string;
}

/** A refresh token alone is enough, such as one that you stored before you used this client. */
export type StoredSession = Session | { refreshToken: string };

/** Where a session is kept outside a browser. It holds a secret. */
export interface SessionStorage {
  load(): StoredSession | null | Promise<StoredSession | null>;
  save(session: Session | null): void | Promise<void>;
  /** For a storage that processes share: runs `work` while no other does, so that they refresh once between them. */
  lock?<Value>(work: () => Promise<Value>): Promise<Value>;
}

export function memoryStorage(): SessionStorage {
  let kept: Session | null = null;
  return { load: () => kept, save: (session) => void (kept = session) };
}

/** The device's clock may be wrong, so only the token's lifetime is taken from it. */
export function refreshTimeOf(accessToken: string): number {
  const claims = (accessToken.split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/');
  const { iat, exp } = JSON.parse(atob(claims)) as { iat: number; exp: number };
  const lifetime = (exp - iat) * 1000;
  return Date.now() + lifetime - Math.min(30_000, lifetime / 2);
}
