import type { Clock } from '../../platform/clock.js';
import type { AuditService } from '../audit/audit.service.js';
import type { AccessChanges } from './access-changes.js';
import type { AccessGuard } from './access-guard.js';

/** What every service that changes who may do what needs. */
export interface AccessDependencies {
  guard: AccessGuard;
  accessChanges: AccessChanges;
  audit: AuditService;
  clock: Clock;
}
