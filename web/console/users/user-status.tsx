import type { ReactNode } from 'react';
import { t } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import type { UserStatus } from '../operations.generated.js';
import { Badge } from '../parts/values.js';
import { usersMessages } from './users.messages.js';

interface Standing {
  status: UserStatus;
  deletedAt: string | null;
}

export function StatusBadge({ status, deletedAt }: Standing): ReactNode {
  if (deletedAt !== null) return <Badge tone="danger">{t(usersMessages.deleted)}</Badge>;
  return status === 'ACTIVE' ? (
    <Badge tone="success">{t(commonMessages.active)}</Badge>
  ) : (
    <Badge>{t(usersMessages.inactive)}</Badge>
  );
}
