import { ApiError } from '../../platform/errors.js';
import { joined } from '../../platform/messages/message.js';
import { limitMessages } from './limits.messages.js';
import { MEGABYTE } from './memory.js';

/** What one request or socket may ask for. docs/limits.md gives the reasons. */
export const LIMITS = {
  bodyBytes: MEGABYTE,
  tokens: 5000,
  lines: 10_000,
  nameLength: 256,
  depth: 20,
  aliases: 50,
  fields: 2000,
  fieldsOfDocument: 20_000,
  repeatsOfField: 200,
  variableDepth: 40,
  values: 50_000,
  cost: 50_000,
  introspection: 3,
  answerBytes: 20 * MEGABYTE,
  errors: 100,
  operationsPerSocket: 100,
  subscriptionBytes: 32 * MEGABYTE,
} as const;

export type LimitName = keyof typeof LIMITS;

export function limitExceeded(limit: LimitName): ApiError {
  const maximum = LIMITS[limit];
  return new ApiError('LIMIT_EXCEEDED', limitMessages[limit](maximum), { limit, maximum });
}

/** For a limit that shows only in the answer of a mutation, whose caller must not take it for a refusal. */
export function limitExceededAfterRunning(limit: LimitName): ApiError {
  const { code, text, details } = limitExceeded(limit);
  return new ApiError(code, joined([text, limitMessages.mutationHasRun]), { ...details, mutationHasRun: true });
}
