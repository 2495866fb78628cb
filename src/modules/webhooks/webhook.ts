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
}

/** The column values that make a webhook be tried at once, with its failures forgotten. */
export const NO_FAILURES = { failureCount: 0, failingSince: null, nextAttemptAt: null };

export const RUNNING = { status: WebhookStatus.ACTIVE, disabledReason: null, ...NO_FAILURES };
