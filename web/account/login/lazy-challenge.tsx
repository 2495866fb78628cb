import { lazy, Suspense, type ReactNode } from 'react';
import { Loading } from '../use-loaded.js';

const Challenge = lazy(() => import('./challenge.js'));

/** The widget is large, and most pages never need it. */
export function LazyChallenge(): ReactNode {
  return (
    <Suspense fallback={<Loading />}>
      <Challenge />
    </Suspense>
  );
}

/** The solution of the widget on the page, once it has one. Undefined if there is no widget. */
export async function solvedChallenge(): Promise<string | undefined> {
  const widget = document.querySelector('altcha-widget');
  if (!widget) return undefined;
  while (widget.querySelector('[data-state="verifying"]'))
    await new Promise((changed) => widget.addEventListener('statechange', () => setTimeout(changed), { once: true }));
  return widget.querySelector<HTMLInputElement>('input[name="challenge"]')?.value;
}
