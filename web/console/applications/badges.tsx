import type { ReactNode } from 'react';
import { t } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import type { ApplicationFragment } from '../operations.generated.js';
import { Badge } from '../parts/values.js';
import { applicationMessages } from './applications.messages.js';

export const ORIGINS = {
  OPERATOR: applicationMessages.madeHere,
  SELF_REGISTERED: applicationMessages.selfRegistered,
  BUILT_IN: applicationMessages.builtIn,
};

type Shown = Pick<ApplicationFragment, 'origin' | 'isEnabled' | 'isTrusted' | 'isPublic'>;

export function Badges({ origin, isEnabled, isTrusted, isPublic }: Shown): ReactNode {
  return (
    <span className="inline">
      <Badge tone={isEnabled ? 'success' : undefined}>
        {t(isEnabled ? commonMessages.active : commonMessages.disabled)}
      </Badge>
      {origin !== 'OPERATOR' && (
        <Badge tone={origin === 'BUILT_IN' ? undefined : 'warning'}>{t(ORIGINS[origin])}</Badge>
      )}
      {isTrusted && <Badge>{t(applicationMessages.trusted)}</Badge>}
      {isPublic && <Badge>{t(applicationMessages.isPublic)}</Badge>}
    </span>
  );
}
