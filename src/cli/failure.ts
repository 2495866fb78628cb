import { PostgresError } from 'postgres';
import { isUnavailable, withoutParameters, writeRefusalIn } from '../platform/database/database-errors.js';
import { ApiError, errorCode, SetupError } from '../platform/errors.js';
import { failureMessages } from '../platform/messages/failure.messages.js';
const INTERRUPTED = 130;

/** What to print for a command that threw, and how to exit. Only a fault of Rollcall's own gets a stack. */
export function describeFailure(thrown: unknown): { message: string; exitCode: number } {
  const error = withoutParameters(thrown);
  if (!(error instanceof Error)) return { message: String(error), exitCode: 1 };
  if (error.name === 'AbortError') return { message: 'Interrupted.', exitCode: INTERRUPTED };
  if (errorCode(error) === 'EPIPE') return { message: 'The output was closed before its end.', exitCode: 1 };
  const refusal = writeRefusalIn(error);
  if (refusal !== undefined) return { message: refusal, exitCode: 1 };
  if (isUnavailable(error)) return { message: `${failureMessages.unavailable.en} (${error.message})`, exitCode: 1 };
  if (error instanceof ApiError) return { message: error.text.en, exitCode: 1 };
  // A timeout, or a table that someone has changed: the server's words say more than our stack would.
  if (error instanceof PostgresError)
    return {
      message: `PostgreSQL answered: ${error.message} (${error.code}). \`rollcall config check\` may tell more.`,
      exitCode: 1,
    };
  const isExpected = error instanceof SetupError || 'syscall' in error;
  return { message: isExpected ? error.message : (error.stack ?? error.message), exitCode: 1 };
}
