import type { AuditService } from '../audit/audit.service.js';

export const apiKeyAuditActions = {
  API_KEY_CREATED: 'An API key was made.',
  API_KEY_REVOKED: 'An API key was revoked.',
};

export type ApiKeyAudit = AuditService<keyof typeof apiKeyAuditActions>;
