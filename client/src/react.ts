'use client';

import {
  createContext,
  createElement,
  useCallback,
  useContext,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
  type ReactNode,
} from 'react';
import { persist } from './backoff.js';
import { createRollcall, type Rollcall } from './rollcall.js';
import type { SessionUser } from './session/session.js';
import { LOADING, type LiveUsersOptions, type LiveUsersState } from './streams/live-users.js';

const RollcallContext = createContext<Rollcall | null>(null);

/** Give it the server's `url`, or a `client` that you also use outside React. */
export type RollcallProviderProps = ({ url: string; client?: undefined } | { client: Rollcall; url?: undefined }) & {
  children?: ReactNode;
};

export function RollcallProvider({ url, client, children }: RollcallProviderProps): ReactNode {
  const value = useMemo(() => client ?? createRollcall({ url }), [client, url]);
  return createElement(RollcallContext.Provider, { value }, children);
}

export function useRollcall(): Rollcall {
  const rollcall = useContext(RollcallContext);
  if (!rollcall) throw new Error('Put a <RollcallProvider> around the components that use Rollcall.');
  return rollcall;
}

export interface SessionState {
  /** Null while loading, and if nobody is logged in. */
  user: SessionUser | null;
  /** It stays true while the server cannot be reached. */
  isLoading: boolean;
  /** Why the session cannot be found out, such as an origin that the server does not trust. */
  error: Error | null;
  /** Goes to the login page, and comes back here. */
  login: () => void;
  logout: () => Promise<void>;
}

export function useSession(): SessionState {
  const rollcall = useRollcall();
  const [error, setError] = useState<Error | null>(null);
  const subscribe = useCallback((notify: () => void) => rollcall.onUserChange(notify), [rollcall]);
  const user = useSyncExternalStore(
    subscribe,
    () => rollcall.user,
    () => undefined,
  );

  useEffect(() => {
    const unmounted = new AbortController();
    persist(() => rollcall.getUser(), unmounted.signal).catch(setError);
    return (): void => unmounted.abort();
  }, [rollcall]);

  return useMemo(
    () => ({
      user: user ?? null,
      isLoading: user === undefined && !error,
      error: user === undefined ? error : null,
      login: () => location.assign(rollcall.pageUrl('login')),
      logout: () => rollcall.logout(),
    }),
    [rollcall, user, error],
  );
}

/** Users that stay current. The list starts afresh when someone else logs in. */
export function useLiveUsers({ userId }: LiveUsersOptions = {}): LiveUsersState {
  const rollcall = useRollcall();
  const { user, isLoading } = useSession();
  const viewerId = isLoading ? undefined : (user?.id ?? null);
  const list = useMemo(
    () => (viewerId === undefined ? null : rollcall.liveUsers({ userId })),
    [rollcall, userId, viewerId],
  );
  const subscribe = useCallback((notify: () => void) => list?.subscribe(notify) ?? ((): void => undefined), [list]);
  return useSyncExternalStore(
    subscribe,
    () => list?.state ?? LOADING,
    () => LOADING,
  );
}
