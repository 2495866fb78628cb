import { useState, type ReactNode } from 'react';
import type { SessionUser } from 'rollcall-client';
import { useRollcall } from 'rollcall-client/react';

type Person = Pick<SessionUser, 'firstName' | 'lastName' | 'nickname' | 'username' | 'email' | 'avatarUrl'>;

export function nameOf({ firstName, lastName, nickname, username, email }: Person): string {
  return [firstName, lastName].filter(Boolean).join(' ') || (nickname ?? username ?? email ?? '');
}

/** A picture on another host is not loaded, since that would tell the host who is looking. */
export function Avatar({ user }: { user: Person }): ReactNode {
  const rollcall = useRollcall();
  const [broken, setBroken] = useState<string>();
  const path = /\/files\/[\da-f-]{36}$/.exec(user.avatarUrl ?? '')?.[0];
  const initials = nameOf(user)
    .split(/\s+/, 2)
    .map(([first]) => first?.toUpperCase());

  if (path === undefined || path === broken)
    return (
      <span className="avatar" aria-hidden>
        {initials}
      </span>
    );
  return (
    <img className="avatar" src={`${rollcall.resolve(path)}?size=thumbnail`} alt="" onError={() => setBroken(path)} />
  );
}
