import { useEffect, type ReactNode } from 'react';
import { useSession } from 'rollcall-client/react';
import { Loading } from '../../shared/use-loaded.js';
import { Centered } from '../frame.js';
import { urlOf } from '../navigation.js';

/** The login page, which then leads back here. */
export const loginUrl = (): string => urlOf('login', location.href);

export function LoggedIn({ children }: { children: ReactNode }): ReactNode {
  const { user, isLoading } = useSession();
  useEffect(() => {
    if (!user && !isLoading) location.replace(loginUrl());
  }, [user, isLoading]);
  return user ? (
    children
  ) : (
    <Centered>
      <Loading />
    </Centered>
  );
}
