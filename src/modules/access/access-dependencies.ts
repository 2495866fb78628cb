import type { Clock } from '../../platform/clock.js';
import type { AccessChanges } from './access-changes.js';
import type { AccessGuard } from './access-guard.js';
import type { AccessAudit } from './access.declarations.js';

/** What every service that changes who may do what needs. */
export interface AccessDependencies {
  guard: AccessGuard;
  accessChanges: AccessChanges;
  audit: AccessAudit;
  clock: Clock;
}
