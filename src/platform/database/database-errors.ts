import { DrizzleQueryError } from 'drizzle-orm';
import { PostgresError } from 'postgres';
import { errorCode } from '../errors.js';

/** Drizzle's wrapper spells out the statement's parameters, hashes included. The driver's error inside it does not. */
export function withoutParameters(error: unknown): unknown {
  return error instanceof DrizzleQueryError ? error.cause : error;
}

export function databaseErrorCode(error: unknown): string {
  return errorCode(withoutParameters(error)) ?? '';
}

const CONNECTION_FAILURE =
  /^(08...|57P0.|53300|25P03|CONNECT\w+|QUEUE_TIMEOUT|CANCEL_UNANSWERED|ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)\w+|ENOTFOUND|EAI_AGAIN)$/;

/** Why a server that answers may refuse to write, by its error code, and what to do about it. */
const WRITE_REMEDIES: Record<string, string> = {
  '25006': 'Point DATABASE_URL at the primary, or turn default_transaction_read_only off.',
  '42501': 'Grant the role in DATABASE_URL its rights on the tables again.',
  '53000': 'Give the server more resources.',
  '53100': "Free space on PostgreSQL's disk.",
  '53200': 'Give the server more memory.',
  '53400': "Raise that limit of the server's.",
  '54000': 'Run VACUUM on the database.',
  '58030': "Check PostgreSQL's disk.",
};

export function writeRefusal(code: string, cause: string): string {
  return `PostgreSQL refuses writes: ${cause}. ${WRITE_REMEDIES[code] ?? ''}`;
}

/** The cause and the remedy if the server refuses writes in general, and not just this statement. */
export function writeRefusalIn(thrown: unknown): string | undefined {
  const error = withoutParameters(thrown);
  if (!(error instanceof PostgresError)) return undefined;
  // That code is also given for a value that is too large.
  if (error.code === '54000' && !/wraparound/.test(error.message)) return undefined;
  // A disk quota, for one, has no code of its own.
  const code = error.code === 'XX000' && /^could not (extend|write|create)/.test(error.message) ? '58030' : error.code;
  return code in WRITE_REMEDIES ? writeRefusal(code, error.message) : undefined;
}

/** Whether PostgreSQL is away, shutting down or full, or refuses writes. */
export function isUnavailable(error: unknown): boolean {
  return CONNECTION_FAILURE.test(databaseErrorCode(error)) || writeRefusalIn(error) !== undefined;
}

export function isStatementTimeout(error: unknown): boolean {
  return databaseErrorCode(error) === '57014';
}

/** The name of the unique index or other constraint that a statement broke. */
export function brokenConstraint(error: unknown): string | undefined {
  const cause = withoutParameters(error);
  return cause instanceof PostgresError ? cause.constraint_name : undefined;
}
