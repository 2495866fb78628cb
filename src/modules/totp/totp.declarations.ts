import type { RateLimit } from '../../platform/rate-limits.js';
import type { AuditService } from '../audit/audit.service.js';

export const WRONG_SECOND_FACTORS: RateLimit = { name: 'wrongSecondFactors', tries: 10, minutes: 15 };

export const totpAuditActions = {
  SECOND_FACTOR_ENABLED: 'A second factor was switched on.',
  SECOND_FACTOR_DISABLED: 'A second factor was switched off.',
  RECOVERY_CODES_RENEWED: 'A user got new recovery codes.',
};

export type TotpAudit = AuditService<keyof typeof totpAuditActions>;
