import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Alert } from '../shared/alert.js';
import { Icon, type IconName } from '../shared/icon.js';
import { LANGUAGE_NAMES, pageLanguage, t } from '../shared/language.js';
import { frameMessages } from './frame.messages.js';
import { page, rollcall } from './page.js';

export function Brand(): ReactNode {
  const [hasLogo, setHasLogo] = useState(page.hasLogo);
  if (hasLogo)
    return (
      <img className="logo" src={`${rollcall.url}/account/logo`} alt={page.appName} onError={() => setHasLogo(false)} />
    );
  return (
    <div className="brand">
      <span className="monogram" aria-hidden>
        {Array.from(page.appName)[0]}
      </span>
      {page.appName}
    </div>
  );
}

/** The page is drawn anew and not loaded anew, so what was typed stays. */
function chooseLanguage(language: string): void {
  const url = new URL(location.href);
  url.searchParams.set('lang', language);
  history.replaceState(null, '', url);
  document.documentElement.lang = language;
  dispatchEvent(new Event('languagechange'));
}

export function Footer(): ReactNode {
  return (
    <footer>
      <select
        aria-label={t(frameMessages.language)}
        value={pageLanguage()}
        onChange={({ target }) => chooseLanguage(target.value)}
      >
        {Object.entries(LANGUAGE_NAMES).map(([code, name]) => (
          <option key={code} value={code} lang={code}>
            {name}
          </option>
        ))}
      </select>
      {page.showsMail && !page.mails && (
        <a href={`${rollcall.url}/account/mail`} target="_blank">
          {t(frameMessages.developmentMail)}
        </a>
      )}
    </footer>
  );
}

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

interface CardProps {
  title: string;
  lead?: ReactNode;
  icon?: IconName;
  /** The other way to go. */
  foot?: ReactNode;
  children?: ReactNode;
}

export function Centered({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="centered">
      <header>
        <Brand />
      </header>
      <main>{children}</main>
      <Footer />
    </div>
  );
}

/** One step of logging in, or what a mailed link leads to. */
export function Card({ title, lead, icon, foot, children }: CardProps): ReactNode {
  return (
    <Centered>
      <div className="card">
        <div className="card-body stack">
          <div className="card-head">
            {icon && (
              <span className={`emblem is-${icon}`}>
                <Icon name={icon} />
              </span>
            )}
            <Title>{title}</Title>
            {lead && <p className="muted">{lead}</p>}
          </div>
          {page.isReturnRefused && <Alert>{t(frameMessages.returnRefused(page.appName))}</Alert>}
          {children}
        </div>
        {foot && <p className="card-foot muted">{foot}</p>}
      </div>
    </Centered>
  );
}
