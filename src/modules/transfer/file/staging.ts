import { sql } from 'drizzle-orm';
import type postgres from 'postgres';
import { HOUR } from '../../../platform/clock.js';
import { caseless } from '../../../platform/database/columns.js';
import { textOf } from '../../../platform/database/prepared.js';
import { instantAt } from '../../../platform/instant.js';
import type { Platform } from '../../../platform/platform.js';
import { holderOf } from '../../users/identifiers.js';
import { partsOfKeyed } from '../../users/passwords/kinds/keyed.js';
import { emailHolderOf, lookUpsOf } from '../conflicts.js';
import type { ImportedUser } from '../imported-user.js';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';

/** A row by its place in the file. Minified JSON has many on one line. */
export interface RowPlace {
  number: number;
  line: number;
}

export interface StagedRow extends RowPlace {
  user: ImportedUser;
}

export interface Repeat extends RowPlace {
  field: string;
  firstLine: number;
}

const CASELESS = (column: string): string => textOf(caseless(sql.raw(column)));

/** The valid rows of a file, in a temporary table: it costs no memory here, and goes with the connection after a crash. */
export class Staging {
  private constructor(
    private readonly sql: postgres.ReservedSql,
    private readonly platform: Pick<Platform, 'secrets' | 'clock'>,
  ) {}

  /** The stored user who shares the row's id, email or username. */
  private get storedUser(): string {
    const byId = sql`(select id from users where users.id = staged.id)`;
    const byEmail = emailHolderOf('staged', instantAt(this.platform.clock()));
    return textOf(sql`coalesce(${byId}, ${byEmail}, ${holderOf('username', sql`staged.username`)})`.inlineParams());
  }

  static async open(platform: Pick<Platform, 'database' | 'secrets' | 'settings' | 'clock'>): Promise<Staging> {
    if (platform.settings.DATABASE_PGBOUNCER) throw new FileError(fileMessages.needsOwnSession);
    const session = await platform.database.driver.reserve();
    await session.unsafe(`set statement_timeout = ${HOUR}`);
    await session`create temporary table staged (number integer primary key, line integer, id uuid, email text, twin text, username text, data text)`;
    return new Staging(session, platform);
  }

  async add(rows: readonly StagedRow[]): Promise<void> {
    const records = rows.map(({ number, line, user }) => {
      const json = JSON.stringify(user);
      const hasSecret =
        user.password !== undefined || user.totpSecret !== undefined || partsOfKeyed(user.passwordHash ?? '') !== null;
      return { number, line, ...lookUpsOf(user), data: hasSecret ? this.platform.secrets.seal(json) : json };
    });
    await this
      .sql`insert into staged select * from json_populate_recordset(null::staged, ${JSON.stringify(records)}::text::json)`;
  }

  /** Takes out the rows that repeat the id, email or username of an earlier one and, with `byStoredUser`, those that lead to the same stored user. */
  async *removeRepeats({ byStoredUser = false } = {}): AsyncGenerator<Repeat> {
    const keys = {
      id: 'id',
      email: `least(${CASELESS('email')}, ${CASELESS('twin')})`,
      username: CASELESS('username'),
      ...(byStoredUser && { user: this.storedUser }),
    };
    for (const [field, key] of Object.entries(keys)) {
      await this.sql.unsafe(`create temporary table repeats as
        select number, line, "firstLine" from (
          select number, line, first_value(line) over same as "firstLine", row_number() over same as place
          from (select number, line, ${key} as key from staged) keyed
          where key is not null window same as (partition by key order by number)
        ) ranked where place > 1`);
      for await (const rows of this.sql<Omit<Repeat, 'field'>[]>`select * from repeats order by number`.cursor(1000)) {
        yield* rows.map((row) => ({ ...row, field }));
      }
      await this.sql`delete from staged using repeats where staged.number = repeats.number`;
      await this.sql`drop table repeats`;
    }
  }

  async remove(rows: readonly RowPlace[]): Promise<void> {
    if (rows.length > 0)
      await this.sql`delete from staged where number = any(${rows.map(({ number }) => number)}::int[])`;
  }

  /** In the file's order. With `onlyKnown`, just the rows that share an id, email or username with a stored user. */
  async *batches(size: number, { onlyKnown = false } = {}): AsyncGenerator<StagedRow[]> {
    for (let after = 0; ;) {
      const rows = await this.sql.unsafe<(RowPlace & { data: string })[]>(
        `select number, line, data from staged where number > ${after} and ${onlyKnown ? `${this.storedUser} is not null` : 'true'} order by number limit ${size}`,
      );
      if (rows.length === 0) return;
      yield rows.map(({ number, line, data }) => ({ number, line, user: this.userOf(data) }));
      after = rows.at(-1)?.number ?? after;
    }
  }

  async close(): Promise<void> {
    await this.sql.unsafe('discard temp; reset statement_timeout').catch(() => undefined);
    this.sql.release();
  }

  private userOf(data: string): ImportedUser {
    return JSON.parse(data.startsWith('{') ? data : this.platform.secrets.open(data)) as ImportedUser;
  }
}
