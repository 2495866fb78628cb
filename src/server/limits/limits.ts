import { ApiError } from '../../platform/errors.js';

/** What one request or socket may ask for. docs/limits.md gives the reasons. */
export const LIMITS = {
  bodyBytes: 1024 * 1024,
  tokens: 5000,
  depth: 20,
  aliases: 50,
  fields: 2000,
  repeatsOfField: 200,
  variableDepth: 40,
  cost: 50_000,
  operationsPerSocket: 100,
} as const;

export type LimitName = keyof typeof LIMITS;

export function limitExceeded(limit: LimitName): ApiError {
  const maximum = LIMITS[limit];
  return new ApiError('LIMIT_EXCEEDED', (m) => m.limits[limit](maximum), { limit, maximum });
}
