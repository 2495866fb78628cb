import { DrizzleQueryError } from 'drizzle-orm';
import { PostgresError } from 'postgres';
import { errorCode } from '../errors.js';

/** Drizzle's wrapper spells out the statement's parameters, hashes included. The driver's error inside it does not. */
export function withoutParameters(error: unknown): unknown {
  return error instanceof DrizzleQueryError ? error.cause : error;
}

const CONNECTION_FAILURE =
  /^(08...|57P0.|53300|25006|25P03|CONNECT\w+|QUEUE_TIMEOUT|CANCEL_UNANSWERED|ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)\w+|ENOTFOUND|EAI_AGAIN)$/;

/** Whether PostgreSQL is away, shutting down, full, or read-only after a failover. */
export function isUnavailable(error: unknown): boolean {
  return CONNECTION_FAILURE.test(errorCode(withoutParameters(error)) ?? '');
}

export function isStatementTimeout(error: unknown): boolean {
  return errorCode(withoutParameters(error)) === '57014';
}

/** The name of the unique index or other constraint that a statement broke. */
export function brokenConstraint(error: unknown): string | undefined {
  const cause = withoutParameters(error);
  return cause instanceof PostgresError ? cause.constraint_name : undefined;
}
