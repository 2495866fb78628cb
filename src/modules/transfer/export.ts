import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify/sync';
import { sql } from 'drizzle-orm';
import { readInBatches } from '../../platform/paging/window.js';
import type { Platform } from '../../platform/platform.js';
import { OLDEST_FIRST } from '../directory/user-order.js';
import type { AvatarUrls } from '../users/avatar-urls.js';
import { METADATA_FIELDS } from '../users/metadata.js';
import { HashKeys } from '../users/passwords/hash-keys.js';
import type { User } from '../users/user.js';
import { isLiveUser, userColumns, users } from '../users/users.table.js';
import { EXTRA_COLUMNS } from './extras/extras-export.js';
import type { Extras } from './extras/extras.js';
import { guardCell } from './formula-guard.js';

/** `version` is left out: it counts the changes in one log, and starts again in another. */
const FIELDS = [
  ...['id', 'email', 'emailVerified', 'username', 'firstName', 'lastName', 'nickname', 'phone', 'address', 'country'],
  ...['department', 'avatarUrl', 'externalId', 'status', 'createdAt', 'updatedAt', 'deletedAt'],
] as (keyof User)[];

export interface ExportOptions {
  format: 'csv' | 'jsonl';
  withPasswordHashes?: boolean;
  /** The hashes, and also TOTP secrets and linked identities. */
  withCredentials?: boolean;
  withAccess?: boolean;
  includeDeleted?: boolean;
  signal: AbortSignal;
  /** A throw ends the export. */
  beforeBatch?: () => Promise<void>;
}

/** Every cell that holds another list separator is quoted too, so no spreadsheet starts a new cell inside it. */
const csvOf = (rows: string[][]): string =>
  stringify(rows, { quoted_match: /[;\t\r]/, record_delimiter: 'windows', quote_record_delimiter: true });

function cellOf(value: string | number | boolean | object | null | undefined): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : guardCell(String(value ?? ''));
}

export interface ExportServices extends Pick<Platform, 'database' | 'secrets'> {
  avatarUrls: AvatarUrls;
  hashKeys: HashKeys;
}

/** Writes every user as of one moment, oldest first. Returns how many. */
export function exportUsers(
  { database, secrets, avatarUrls, hashKeys }: ExportServices,
  output: Writable,
  options: ExportOptions,
): Promise<number> {
  const { format, withCredentials, withPasswordHashes = withCredentials, withAccess, includeDeleted, signal } = options;
  const extras: (keyof Extras)[] = ['lastLoginAt'];
  if (withCredentials) extras.push('totpSecret', 'identities');
  if (withAccess) extras.push('groups', 'roles');
  // Later columns come last, so that those of release 0.1.0 keep their places.
  const fields = [...FIELDS, ...(withPasswordHashes ? ['passwordHash' as const] : []), ...METADATA_FIELDS, ...extras];
  const extraColumns = Object.fromEntries(extras.map((name) => [name, EXTRA_COLUMNS[name]])) as typeof EXTRA_COLUMNS;

  return database.transaction(async (tx) => {
    await tx.execute(sql`set transaction isolation level repeatable read, read only`);
    // The reader of the output sets the pace.
    await tx.execute(sql`set local idle_in_transaction_session_timeout = 0`);
    let count = 0;

    async function* lines(): AsyncGenerator<string> {
      // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
      if (format === 'csv') yield `\uFEFF${csvOf([fields])}`;
      const batches = readInBatches(
        () => tx.select({ ...userColumns, passwordHash: users.passwordHash, ...extraColumns }).from(users),
        includeDeleted ? undefined : isLiveUser,
        OLDEST_FIRST,
      );
      for await (const stored of batches) {
        await options.beforeBatch?.();
        const batch = stored.map((user) => avatarUrls.shownIn(user));
        for (const user of batch) {
          if (withPasswordHashes) user.passwordHash &&= await hashKeys.complete(user.passwordHash, tx);
          user.totpSecret &&= secrets.open(user.totpSecret);
        }
        count += batch.length;
        yield format === 'csv'
          ? csvOf(batch.map((user) => fields.map((field) => cellOf(user[field]))))
          : batch
              .map((user) => `${JSON.stringify(Object.fromEntries(fields.map((field) => [field, user[field]])))}\n`)
              .join('');
      }
    }
    await pipeline(lines, output, { signal });
    return count;
  });
}
