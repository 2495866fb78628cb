import type { ReactNode } from 'react';
import { Icon } from './icon.js';
import { dateOf, t } from './language.js';
import { accessInWords } from './scopes.js';
import { scopeMessages } from './scopes.messages.js';
import { Row } from './section.js';

interface Consent {
  applicationName: string;
  applicationOrigin: string;
  scopes: string[];
  resources: string[];
  lastLoginAt: string;
}

/** An application that a user has let in. */
export function ConsentRow({ consent, children }: { consent: Consent; children: ReactNode }): ReactNode {
  return (
    <Row
      mark={<Icon name="apps" />}
      title={
        <>
          <bdi>{consent.applicationName}</bdi>
          {consent.applicationOrigin === 'SELF_REGISTERED' && (
            <span className="badge warning">{t(scopeMessages.unverified)}</span>
          )}
        </>
      }
      detail={
        <>
          {accessInWords(consent).join(' · ')}
          <br />
          {t(scopeMessages.lastLogin(dateOf(consent.lastLoginAt)))}
        </>
      }
    >
      {children}
    </Row>
  );
}
