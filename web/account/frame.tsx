import type { ReactNode } from 'react';
import { Alert } from '../shared/alert.js';
import { Brand } from '../shared/brand.js';
import { Icon, type IconName } from '../shared/icon.js';
import { LanguageChoice } from '../shared/language-choice.js';
import { t } from '../shared/language.js';
import { page, rollcall } from '../shared/page.js';
import { Title } from '../shared/title.js';
import { frameMessages } from './frame.messages.js';

export function Footer(): ReactNode {
  return (
    <footer>
      <LanguageChoice />
      {page.showsMail && !page.mails && (
        <a href={`${rollcall.url}/account/mail`} target="_blank">
          {t(frameMessages.developmentMail)}
        </a>
      )}
    </footer>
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
