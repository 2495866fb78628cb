import { useEffect, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import type { SessionUser } from 'rollcall-client';
import { RollcallProvider, useSession } from 'rollcall-client/react';
import { HOME, page, rollcall } from '../shared/page.js';
import { useLoaded } from '../shared/use-loaded.js';
import { followChanges } from './live/feed.js';
import { Shell, Waiting } from './shell.js';

const start = (): Promise<SessionUser | null> => rollcall.getUser();

function logIn(): void {
  const url = new URL(page.hasAccountPages ? `${rollcall.url}/account/login` : `${HOME}/login`);
  url.searchParams.set('returnTo', location.href);
  location.replace(url);
}

function Console(): ReactNode {
  const { value: first, fallback } = useLoaded(start);
  const { user } = useSession();
  const isOut = first !== undefined && !user;
  useEffect(() => {
    if (isOut) logIn();
  }, [isOut]);
  useEffect(() => (user ? followChanges() : undefined), [user?.id]);

  return user ? <Shell key={user.id} user={user} /> : <Waiting>{fallback}</Waiting>;
}

const root = createRoot(document.getElementById('root') as HTMLElement);
const draw = (): void =>
  root.render(
    <RollcallProvider client={rollcall}>
      <Console />
    </RollcallProvider>,
  );

addEventListener('languagechange', draw);
draw();
