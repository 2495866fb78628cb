import type { ReactNode } from 'react';
import { ConsentRow } from '../../shared/consent-row.js';
import { t } from '../../shared/language.js';
import { scopeMessages } from '../../shared/scopes.messages.js';
import { Section } from '../../shared/section.js';
import { mutate } from '../live/mutate.js';
import { POLL, useQuery } from '../live/use-live.js';
import { ConsentsDocument, RevokeConsentDocument } from '../operations.generated.js';
import { RowAction } from '../parts/buttons.js';

export function Consents({ userId }: { userId: string }): ReactNode {
  const consents = useQuery(ConsentsDocument, { id: userId }, POLL).value?.user?.consents?.nodes ?? [];
  if (consents.length === 0) return null;
  return (
    <Section id="apps" title={t(scopeMessages.apps)}>
      {consents.map((consent) => (
        <ConsentRow key={consent.applicationId} consent={consent}>
          <RowAction
            label={scopeMessages.revoke}
            name={consent.applicationName}
            act={() => mutate(RevokeConsentDocument, { userId, applicationId: consent.applicationId })}
          />
        </ConsentRow>
      ))}
    </Section>
  );
}
