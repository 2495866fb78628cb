import type { ReactNode } from 'react';
import { t } from '../../shared/language.js';
import { page } from '../../shared/page.js';
import { Card } from '../frame.js';
import { appMessages } from './apps.messages.js';

/** For a request that cannot be answered to its application, such as one with an unknown redirect URI. */
export function Refusal(): ReactNode {
  return (
    <Card icon="alert" title={t(appMessages.refused)} lead={t(appMessages.refusedLead)}>
      <p className="secret" lang="en">
        <strong>{page.refusal?.code}</strong>
        <br />
        {page.refusal?.description}
      </p>
    </Card>
  );
}
