import { isStatementTimeout, isUnavailable, writeRefusalIn } from './database/database-errors.js';
import { ApiError, InputError } from './errors.js';
import type { Log } from './log.js';
import { failureMessages } from './messages/failure.messages.js';
import type { Language } from './messages/languages.js';

interface Request {
  actor: { requestId: string | null };
  language: Language;
}

export interface PublicError {
  message: string;
  extensions: Record<string, unknown> & { code: string };
}

function asApiError(thrown: unknown): ApiError | null {
  if (thrown instanceof ApiError) return thrown;
  if (writeRefusalIn(thrown) !== undefined) return new ApiError('UNAVAILABLE', failureMessages.refusesWrites);
  if (isUnavailable(thrown)) return new ApiError('UNAVAILABLE', failureMessages.unavailable);
  return isStatementTimeout(thrown) ? new ApiError('UNAVAILABLE', failureMessages.tookTooLong) : null;
}

/** What the caller is told of anything thrown. An unexpected error is logged and masked. */
export function describeThrown(thrown: unknown, { actor, language }: Request, log: Log): PublicError {
  const error = asApiError(thrown);
  if (!error) {
    const { requestId } = actor;
    log.error({ err: thrown, requestId }, 'A request failed');
    return {
      message: failureMessages.internalError(requestId ?? '')[language],
      extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
    };
  }
  const userErrors =
    error instanceof InputError
      ? { userErrors: error.problems.map(({ code, field, text }) => ({ code, field, message: text[language] })) }
      : {};
  return { message: error.text[language], extensions: { code: error.code, ...error.details, ...userErrors } };
}
