import { expect } from '@jest/globals';
import type postgres from 'postgres';
import { temporaryFolder } from './database.js';
import { eventually } from './eventually.js';
import { spawnRollcall } from './process.js';

export const MIRROR_PERMISSIONS = ['users:read', 'access:read'];
export const MIRRORED_TABLES = ['users', 'groups', 'group_members', 'roles', 'role_grants'];

/** Runs the built command, from the server at `url` to the database at `to`. `said` awaits a line of its own. */
export function startMirror({ url, token, to }: { url: string; token?: string; to?: string }, ...flags: string[]) {
  const cwd = temporaryFolder();
  const env = { XDG_CONFIG_HOME: cwd, ROLLCALL_URL: url, ROLLCALL_TOKEN: token, ROLLCALL_MIRROR_URL: to };
  const mirror = spawnRollcall(['mirror', ...flags], { cwd, env });
  const said = (pattern: RegExp) => eventually(() => expect(mirror.output.stderr).toMatch(pattern));
  return { ...mirror, said };
}

/** Whole rows, so that a column which only one side has is a difference too. */
async function rowsOf(sql: postgres.Sql, relation: (table: string) => string, leftOut: string[]) {
  const lists = MIRRORED_TABLES.map(
    (table) => `(select coalesce(jsonb_agg(row order by row), '[]')
                 from (select to_jsonb(own) - $1::text[] as row from ${relation(table)} own) rows) as ${table}`,
  );
  const [tables] = await sql.unsafe(`select ${lists.join(', ')}`, [leftOut]);
  return { ...tables };
}

/** The five tables at one moment, without the rows that only a foreign key keeps. */
export function mirroredRows(target: postgres.Sql) {
  return rowsOf(target, (table) => `(select * from rollcall_mirror.${table} where removed_at is null)`, ['removed_at']);
}

/** Fails unless the mirror's five tables equal the server's now. Put it in `eventually` for a mirror that is running. */
export async function expectMirrored(server: postgres.Sql, target: postgres.Sql) {
  const expected = await rowsOf(server, (table) => table, ['password_hash', 'search_text']);
  expect(await mirroredRows(target)).toEqual(expected);
}
