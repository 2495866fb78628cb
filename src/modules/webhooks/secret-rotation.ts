import { HOUR } from '../../platform/clock.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { Webhook } from './webhooks.table.js';

export const DEFAULT_OVERLAP_HOURS = 24;
export const MAX_OVERLAP_HOURS = 30 * 24;

/** The columns after a change of secret. During the overlap every message carries a signature under each. */
export function rotatedTo(
  { secrets, clock }: Pick<Platform, 'secrets' | 'clock'>,
  webhook: Webhook,
  secret: string,
  overlapHours = DEFAULT_OVERLAP_HOURS,
): Partial<Webhook> {
  return {
    secret: secrets.seal(secret),
    previousSecret: webhook.secret,
    previousSecretExpiresAt: instantAt(clock() + overlapHours * HOUR),
  };
}
