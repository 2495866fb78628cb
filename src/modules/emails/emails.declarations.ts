import type { RateLimit } from '../../platform/rate-limits.js';
import type { AuditService } from '../audit/audit.service.js';

export const RESETS_FROM_ADDRESS: RateLimit = { name: 'resetsFromAddress', tries: 20, minutes: 15 };
export const MAILS_ASKED_BY_USER: RateLimit = { name: 'mailsAskedByUser', tries: 10, minutes: 60 };

export const emailAuditActions = {
  EMAIL_CHANGE_REQUESTED: 'A user asked for a new email, which applies once it is confirmed.',
  EARLIER_CREDENTIALS_REMOVED:
    'The owner of a never-verified email proved it, and the account lost the ways in that it had.',
  EMAIL_CHANGE_UNDONE: 'The owner of a former email took the account back.',
  EMAIL_RELEASED: 'The owner of a never-verified email took it off the account.',
};

export type EmailAudit = AuditService<keyof typeof emailAuditActions>;
