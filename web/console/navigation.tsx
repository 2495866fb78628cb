import type { ComponentProps, ReactNode } from 'react';
import { HOME } from '../shared/page.js';
import { Store, useStore } from '../shared/store.js';

type Parameters = Record<string, string | null | undefined>;

const address = new Store(location.href);
addEventListener('popstate', () => address.set(location.href));

/** `path` is below the console's own, and may have a query. A chosen language goes along. */
function urlOf(path: string): string {
  const url = new URL(path === '' ? HOME : `${HOME}/${path}`);
  const language = new URLSearchParams(location.search).get('lang');
  if (language !== null) url.searchParams.set('lang', language);
  return url.href;
}

export function navigate(path: string, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', urlOf(path));
  scrollTo(0, 0);
  address.set(location.href);
}

/** Changes the view that the URL holds. An empty value is left out. */
export function setView(changes: Parameters): void {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  history.replaceState(null, '', url);
  address.set(url.href);
}

export function useView(): Partial<Record<string, string>> {
  return Object.fromEntries(new URL(useStore(address)).searchParams);
}

export function usePath(): { screen: string; id: string | undefined } {
  const { origin, pathname } = new URL(useStore(address));
  const [screen = '', id] = (origin + pathname).slice(HOME.length + 1).split('/');
  return { screen, id };
}

export function Link({ to, ...anchor }: { to: string } & ComponentProps<'a'>): ReactNode {
  return (
    <a
      href={urlOf(to)}
      {...anchor}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey || event.shiftKey) return;
        event.preventDefault();
        navigate(to);
      }}
    />
  );
}
