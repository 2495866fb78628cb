import { onOrOff } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';

export const SCIM_PATH = '/scim/v2';

export const SCIM_LIMITS = {
  bodyBytes: 1_048_576,
  /** Of a filter, or of the path of a PATCH operation. */
  filterLength: 2000,
  filterDepth: 10,
  operations: 1000,
  /** The items of a list such as `emails`. It does not hold for `members`. */
  items: 100,
  /** The JSON of a user's attributes. */
  resourceBytes: 32_768,
  /** In `attributes`, and in `excludedAttributes`. */
  selectedNames: 200,
  pageSize: 200,
  /** Of all groups in one answer. */
  members: 200_000,
  /** On each instance. Further ones wait. */
  requestsAtOnce: 4,
} as const;

export const scimSettings = {
  SCIM_IGNORE_PASSWORDS: onOrOff.prefault('false'),
};

export type ScimSettings = SettingsOf<typeof scimSettings>;

export const scimAuditActions = {
  SCIM_USER_CREATED: 'A SCIM client created the subject.',
  SCIM_USER_UPDATED: 'A SCIM client changed the subject.',
  SCIM_USER_DELETED: 'A SCIM client deleted the subject.',
};

export type ScimAudit = AuditService<keyof typeof scimAuditActions>;
