import type { RateLimit } from '../../platform/rate-limits.js';
import type { AuditService } from '../audit/audit.service.js';

export const CODES_FROM_ADDRESS: RateLimit = { name: 'codesFromAddress', tries: 20, minutes: 15 };
export const CODES_TO_RECIPIENT_FROM_ADDRESS: RateLimit = {
  name: 'codesToRecipientFromAddress',
  tries: 5,
  minutes: 60,
};
export const SHORT_CODES_TO_RECIPIENT: RateLimit = { name: 'shortCodesToRecipient', tries: 10, minutes: 1440 };

export const emailCodeAuditActions = {
  LOGIN_CODE_REQUESTED: 'A login code was asked for. The subject is the user who has the email, or had it last.',
};

export type EmailCodeAudit = AuditService<keyof typeof emailCodeAuditActions>;
