import { lazy, Suspense, type ReactNode } from 'react';
import { Loading } from '../../shared/use-loaded.js';

const Challenge = lazy(() => import('./challenge.js'));

/** The widget is large, and most pages never need it. */
export function LazyChallenge(): ReactNode {
  return (
    <div id="challenge">
      <Suspense fallback={<Loading />}>
        <Challenge />
      </Suspense>
    </div>
  );
}

/** Waits for the page's widget to load and to solve its challenge. Undefined if there is none, or it fails. */
export function solvedChallenge(): Promise<string | undefined> {
  const holder = document.getElementById('challenge');
  return new Promise((resolve) => {
    const observer = new MutationObserver(look);
    function look(): void {
      const solution = holder?.querySelector<HTMLInputElement>('input[name="challenge"]')?.value;
      if (holder && !solution && !holder.querySelector('.alert, [data-state="error"]')) return;
      observer.disconnect();
      resolve(solution);
    }
    if (holder) observer.observe(holder, { subtree: true, childList: true, attributes: true });
    look();
  });
}
