import { PostgresError } from 'postgres';
import { databaseErrorCode, isUnavailable } from '../../platform/database/database-errors.js';
import { errorCode, SetupError } from '../../platform/errors.js';
import { printable } from '../output.js';
import { Refused, Unreachable } from '../remote/remote.js';
import { SCHEMA } from './layout.js';

export class Superseded extends SetupError {
  constructor() {
    super('Another copy has taken over, or the stored cursor was changed.');
  }
}

export class CannotConnect extends Error {
  constructor(cause: unknown) {
    super((cause as Partial<Error>).message || (errorCode(cause) ?? 'no answer'), { cause });
  }
}

export interface Failure {
  /** A clash passes by itself, an outage when someone has ended it, and a mistake only with a new start. */
  kind: 'clash' | 'outage' | 'mistake';
  message: string;
}

/** The first pattern that matches gives the kind and the remedy. */
type Remedies = [RegExp, Failure['kind'], string][];

const KEY = 'Put an API key with users:read and access:read in ROLLCALL_TOKEN.';
const RESYNC = `To start from a new snapshot, run: UPDATE ${SCHEMA}.state SET cursor = NULL`;

const OF_SERVER: Remedies = [
  [/^(UNAUTHENTICATED|FORBIDDEN)/, 'mistake', KEY],
  [/^GRAPHQL_VALIDATION_FAILED/, 'mistake', 'The server is older than this command. Upgrade the server first.'],
  [/^BAD_USER_INPUT/, 'mistake', RESYNC],
  [/^(RATE_LIMITED|CURSOR_EXPIRED)/, 'clash', ''],
  [/^(UNAVAILABLE|INTERNAL)/, 'outage', ''],
];

const OF_CONNECTING: Remedies = [
  [/^28/, 'mistake', "Check the URL's user, password and sslmode, and the server's pg_hba.conf."],
  [/^3D000/, 'mistake', 'Create that database, or correct its name in the URL.'],
  [/^42501/, 'mistake', "Grant the URL's role CONNECT on that database."],
  [/CERT|SSL|SELF_SIGNED|UNABLE_TO_VERIFY/, 'mistake', "Check the URL's sslmode, sslrootcert, sslcert and sslkey."],
  [
    /^08P01 (unsupported startup|.*authentication failed|no such)/,
    'mistake',
    "Check the URL's parts against the pooler.",
  ],
];

const OF_DATABASE: Remedies = [
  [/^(40...|55P03)/, 'clash', "One of the app's transactions was in the way."],
  [
    /^42501 permission denied for database/,
    'mistake',
    `Have its owner run: CREATE SCHEMA ${SCHEMA} AUTHORIZATION <the role in the URL>`,
  ],
  [/^42501/, 'mistake', `Connect as the role that owns the schema ${SCHEMA} and its tables.`],
  [/^25006/, 'outage', 'Point the URL at the primary.'],
  [/^(23|P0)/, 'mistake', `Drop the constraint, unique index or trigger that the app has put on a table of ${SCHEMA}.`],
  [/^(42P01|42703|3F000)/, 'mistake', `If a part of ${SCHEMA} was dropped, start the mirror again to put it back.`],
];

function isDatabaseAway(error: unknown): boolean {
  return isUnavailable(error) || ['QUERY_TIMEOUT', '57014'].includes(databaseErrorCode(error));
}

function lookUp(remedies: Remedies, clue: string, what: string, otherwise: Failure['kind'], advice = ''): Failure {
  const [, kind = otherwise, remedy = advice] = remedies.find(([pattern]) => pattern.test(clue)) ?? [];
  return { kind, message: `${what} ${remedy}`.trim() };
}

/** Undefined for a fault of Rollcall's own. */
export function explain(error: unknown): Failure | undefined {
  if (!(error instanceof Error)) return undefined;
  const { message } = error;
  if (error instanceof Superseded) return { kind: 'clash', message };
  if (error instanceof Unreachable) return { kind: 'outage', message };
  if (error instanceof Refused) return lookUp(OF_SERVER, String(error.code), message, 'mistake');

  const cause = error instanceof CannotConnect ? error.cause : error;
  const clue = `${databaseErrorCode(cause)} ${message}`;
  // A Unix socket's file is missing while PostgreSQL is stopped.
  const kind = isDatabaseAway(cause) || /^ENOENT connect/.test(clue) ? 'outage' : 'mistake';
  if (error instanceof CannotConnect) {
    const what = `Cannot connect to the app's database: ${printable(message)}.`;
    return lookUp(OF_CONNECTING, clue, what, kind, 'Check its URL, and that PostgreSQL is running.');
  }
  if (kind === 'mistake' && !(error instanceof PostgresError)) return undefined;
  return lookUp(OF_DATABASE, clue, `Cannot use the app's database: ${printable(message)}.`, kind);
}
