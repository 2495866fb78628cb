import { readFileSync } from 'node:fs';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { packageFile } from '../package-files.js';

export interface Migration {
  name: string;
  /** When it was written, which tells it from the migrations of other programs. */
  writtenAt: number;
  /** They end with the one that records the migration as applied. */
  statements: string[];
}

/** The table has drizzle-kit's layout, so that its commands agree with ours. */
const CREATE_RECORD =
  'create table if not exists schema_migrations (id serial primary key, hash text not null, created_at bigint)';

/** drizzle-kit names the schema `public` here and there. Without that, the search path decides. */
const inAnySchema = (statement: string): string => statement.replaceAll('"public".', '');

export function readMigrations(): Migration[] {
  const journal = JSON.parse(readFileSync(packageFile('drizzle/meta/_journal.json'), 'utf8')) as {
    entries: { tag: string }[];
  };
  return readMigrationFiles({ migrationsFolder: packageFile('drizzle') }).map(
    ({ sql: own, hash, folderMillis }, index) => ({
      name: journal.entries[index]?.tag ?? '',
      writtenAt: folderMillis,
      statements: [
        ...own.map(inAnySchema),
        CREATE_RECORD,
        `insert into schema_migrations (hash, created_at) values ('${hash}', ${folderMillis})`,
      ],
    }),
  );
}
