import { typeOfKind, USER_CHANGE_TYPES } from '../users/changes/user-change.js';

export enum WebhookStatus {
  ACTIVE = 'ACTIVE',
  PAUSED = 'PAUSED',
  DISABLED = 'DISABLED',
}

export enum WebhookDisabledReason {
  GONE = 'GONE',
  FAILING = 'FAILING',
  CURSOR_EXPIRED = 'CURSOR_EXPIRED',
  UNDECLARED = 'UNDECLARED',
  ACCESS_LOST = 'ACCESS_LOST',
}

/** The column values that make a webhook be tried at once, with its failures forgotten. */
export const NO_FAILURES = { failureCount: 0, failingSince: null, nextAttemptAt: null, failedBatchSize: null };

export const RUNNING = { status: WebhookStatus.ACTIVE, disabledReason: null, ...NO_FAILURES };

export const MAX_BATCH_SIZE = 1000;

export interface Selection {
  kinds: readonly string[] | null;
  types: readonly string[] | null;
}

/** The types of change that a webhook is sent. */
export function typesOf({ kinds, types }: Selection): readonly string[] {
  return types ?? kinds?.map(typeOfKind) ?? USER_CHANGE_TYPES;
}
