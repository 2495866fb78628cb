import { useSyncExternalStore, type ReactNode } from 'react';
import { HOME, page } from '../shared/page.js';

/** `name` is empty for the account itself. Where to return to, and a chosen language, go along. */
export function urlOf(name: string, returnTo = page.returnTo): string {
  const url = new URL(name === '' ? HOME : `${HOME}/${name}`);
  const language = new URLSearchParams(location.search).get('lang');
  if (returnTo !== null) url.searchParams.set('returnTo', returnTo);
  if (language !== null) url.searchParams.set('lang', language);
  return url.href;
}

/** Stays in this document, which keeps the proof of a login. */
export function navigate(name: string, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', urlOf(name));
  dispatchEvent(new PopStateEvent('popstate'));
}

/** After a login. */
export function leave(): void {
  if (page.returnTo === null) navigate('', 'replaceState');
  else location.replace(page.returnTo);
}

function subscribe(notify: () => void): () => void {
  addEventListener('popstate', notify);
  return () => removeEventListener('popstate', notify);
}

export function usePageName(): string {
  return useSyncExternalStore(subscribe, () => (location.origin + location.pathname).slice(HOME.length + 1));
}

export function Link({ to, className, children }: { to: string; className?: string; children: ReactNode }): ReactNode {
  return (
    <a
      href={urlOf(to)}
      className={className}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey || event.shiftKey) return;
        event.preventDefault();
        navigate(to);
      }}
    >
      {children}
    </a>
  );
}
