import type { ReactNode } from 'react';
import { DialogButton } from '../../shared/action-buttons.js';
import { ConsentRow } from '../../shared/consent-row.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { scopeMessages } from '../../shared/scopes.messages.js';
import { Section } from '../../shared/section.js';
import { RevokeConsentDocument } from '../operations.generated.js';
import { useAccount } from './account.js';
import { accountMessages } from './account.messages.js';

/** Absent for someone who has let none in, as everyone has where there are no applications. */
export function Apps(): ReactNode {
  const { me, change } = useAccount();
  const consents = me.consents?.nodes ?? [];
  if (consents.length === 0) return null;
  return (
    <Section id="apps" title={t(scopeMessages.apps)}>
      {consents.map((consent) => {
        const { applicationId, applicationName } = consent;
        return (
          <ConsentRow key={applicationId} consent={consent}>
            <DialogButton
              look="quiet"
              label={t(scopeMessages.revoke)}
              aria-label={`${t(scopeMessages.revoke)}: ${applicationName}`}
              title={t(accountMessages.revokeApp(applicationName))}
              lead={t(accountMessages.revokeAppLead)}
              submit={t(scopeMessages.revoke)}
              isDanger
              onSubmit={() => change(rollcall.request(RevokeConsentDocument, { userId: me.id, applicationId }))}
            />
          </ConsentRow>
        );
      })}
    </Section>
  );
}
