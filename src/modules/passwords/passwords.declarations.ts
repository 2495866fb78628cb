import type { RateLimit } from '../../platform/rate-limits.js';
import type { AuditService } from '../audit/audit.service.js';

export const FAILED_LOGINS_OF_ACCOUNT_FROM_ADDRESS: RateLimit = {
  name: 'failedLoginsOfAccountFromAddress',
  tries: 10,
  minutes: 15,
};
export const WRONG_PASSWORDS_OF_LOGGED_IN_USER: RateLimit = {
  // Part of the keys in Redis, which instances of different releases share.
  name: 'wrongPasswordsOfSignedInUser',
  tries: 10,
  minutes: 15,
};

export const passwordAuditActions = {
  PASSWORD_RESET_REQUESTED: 'A reset mail was asked for. The subject is the user who has the email, or had it last.',
};

export type PasswordAudit = AuditService<keyof typeof passwordAuditActions | 'REAUTHENTICATION_FAILED'>;
