import { useEffect, useRef, type ReactNode } from 'react';
import { page } from './page.js';

/** It takes the focus if nothing has it, so that a screen reader tells of the new step. */
export function Title({ children }: { children: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = children.includes(page.appName) ? children : `${children} · ${page.appName}`;
    if (document.activeElement === document.body) heading.current?.focus({ preventScroll: true });
  }, [children]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {children}
    </h1>
  );
}
