import { useState, type ReactNode } from 'react';
import { HOME, page } from './page.js';

export function Brand(): ReactNode {
  const [hasLogo, setHasLogo] = useState(page.hasLogo);
  if (hasLogo)
    return <img className="logo" src={`${HOME}/logo`} alt={page.appName} onError={() => setHasLogo(false)} />;
  return (
    <div className="brand">
      <span className="monogram" aria-hidden>
        {Array.from(page.appName)[0]}
      </span>
      {page.appName}
    </div>
  );
}
