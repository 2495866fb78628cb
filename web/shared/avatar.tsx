import { useState, type ReactNode } from 'react';
import type { SessionUser } from 'rollcall-client';
import { rollcall } from './page.js';

type Person = Pick<SessionUser, 'firstName' | 'lastName' | 'nickname' | 'username' | 'avatarUrl'> &
  Partial<Pick<SessionUser, 'email'>>;

export function nameOf({ firstName, lastName, nickname, username, email }: Person): string {
  return [firstName, lastName].filter(Boolean).join(' ') || (nickname ?? username ?? email ?? '');
}

/** A picture on another host is not loaded, since that would tell the host who is looking. */
export function thumbnailOf(url: string | null): string | undefined {
  const path = /\/files\/[\da-f-]{36}$/.exec(url ?? '')?.[0];
  return path && `${rollcall.resolve(path)}?size=thumbnail`;
}

export function Avatar({ user }: { user: Person }): ReactNode {
  const [broken, setBroken] = useState<string>();
  const source = thumbnailOf(user.avatarUrl);
  const initials = nameOf(user)
    .split(/\s+/, 2)
    .map(([first]) => first?.toUpperCase());

  if (source === undefined || source === broken)
    return (
      <span className="avatar" aria-hidden>
        {initials}
      </span>
    );
  return <img className="avatar" src={source} alt="" onError={() => setBroken(source)} />;
}
