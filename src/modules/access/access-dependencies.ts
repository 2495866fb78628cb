import type { Clock } from '../../platform/clock.js';
import type { AccessChanges } from './access-changes.js';
import type { AccessGuard } from './access-guard.js';
import type { AccessAudit } from './access.declarations.js';
import type { AccessRecorder } from './changes/access-recorder.js';

/** What every service that changes who may do what needs. */
export interface AccessDependencies {
  guard: AccessGuard;
  accessChanges: AccessChanges;
  recorder: AccessRecorder;
  audit: AccessAudit;
  clock: Clock;
}
