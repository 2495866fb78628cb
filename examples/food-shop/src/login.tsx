import type { ReactNode } from 'react';
import { useSession } from 'rollcall-client/react';

export function Login(): ReactNode {
  const { user, isLoading, error, login, logout } = useSession();
  if (isLoading || error) return error?.message;
  return user ? <button onClick={() => void logout()}>Log out</button> : <button onClick={login}>Log in</button>;
}
