import type { RateLimit } from '../../platform/rate-limits.js';
import type { AuditService } from '../audit/audit.service.js';

export const FAILED_LOGINS_FROM_ADDRESS: RateLimit = { name: 'failedLoginsFromAddress', tries: 100, minutes: 15 };

export const loginAuditActions = {
  SIGNED_UP: 'A user signed up.',
  LOGIN_SUCCEEDED: 'A user logged in.',
  LOGIN_FAILED: 'A login was refused. The subject is the user who has the email or username, or had it last, if any.',
};

export type LoginAudit = AuditService<keyof typeof loginAuditActions>;
