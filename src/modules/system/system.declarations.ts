import { permission } from '../../kernel/permissions.js';

export const READ_SYSTEM = permission('system:read', 'Reading the state of an instance, and of the mail queue');
export const MANAGE_SYSTEM = permission('system:manage', 'Rotating the signing key');
