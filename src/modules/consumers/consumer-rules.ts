import type { Scope } from '../../kernel/permissions.js';
import { ApiError } from '../../platform/errors.js';
import { Refusal } from '../../platform/validation.js';
import { consumerMessages } from './consumers.messages.js';

export const MAX_CONSUMERS = 100;
export const NAME_RULE = '1 to 100 letters (A to Z), digits, `.`, `_` or `-`. Case matters.';

export function consumerName(raw: string): string | Refusal {
  return /^[\w.-]{1,100}$/.test(raw) ? raw : new Refusal(consumerMessages.malformedName);
}

/** A grant on the resource `consumer:<name>` is enough for that one. */
export function scopeOf(name: string): Scope {
  return { resource: `consumer:${name}` };
}

export function placeExpired(): ApiError {
  return new ApiError('CURSOR_EXPIRED', consumerMessages.placeExpired);
}
