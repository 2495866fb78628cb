import { z } from 'zod';
import { permission } from '../../kernel/permissions.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';
export const READ_ACCESS = permission('access:read', 'Reading groups, roles, grants and keys');
export const MANAGE_ACCESS = permission('access:manage', 'Reading and changing groups, roles, grants and keys');

export const accessSettings = {
  ADMIN_EMAIL: z.string().optional(),
  ADMIN_PASSWORD: z.string().optional(),
};

export type AccessSettings = SettingsOf<typeof accessSettings>;

export const accessAuditActions = {
  GROUP_CREATED: 'A group was created.',
  GROUP_UPDATED: 'A group got a new name or description.',
  GROUP_DELETED: 'A group was deleted.',
  GROUP_MEMBER_ADDED: 'The subject joined a group.',
  GROUP_MEMBER_REMOVED: 'The subject left a group.',
  ROLE_CREATED: 'A role was created.',
  ROLE_UPDATED: 'A role was changed.',
  ROLE_DELETED: 'A role was deleted.',
  ROLE_GRANTED: 'The subject, a user or a group, got a role.',
  ROLE_REVOKED: 'The subject, a user or a group, lost a role.',
};

export type AccessAudit = AuditService<keyof typeof accessAuditActions>;
