import { and, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Actor } from '../../kernel/actor.js';
import { may, requireToken, type Permission } from '../../kernel/permissions.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database } from '../../platform/database/database.js';
import { accept, eachOf, uuid } from '../../platform/validation.js';
import { READ_USERS } from '../users/users.declarations.js';
import { isActiveUser, users } from '../users/users.table.js';

export const MAX_NAMED = 500;

export interface Named {
  id: string;
  typeName: string;
  name: string;
}

/** A table whose ids appear in audit events and changes. */
export interface NameSource {
  /** The GraphQL type of its rows. */
  typeName: string;
  id: PgColumn;
  name: SQLWrapper;
  /** Any one of these is enough. Null means that a token is. */
  permissions: readonly Permission[] | null;
  where?: SQL;
}

const PUBLIC_NAME = sql`coalesce(nullif(concat_ws(' ', ${users.firstName}, ${users.lastName}), ''), ${users.nickname}, ${users.username})`;

/** Finds what ids stand for, whichever module they belong to. */
export class Names {
  private readonly sources: NameSource[] = [
    { typeName: 'User', id: users.id, name: sql`coalesce(${PUBLIC_NAME}, ${users.email})`, permissions: [READ_USERS] },
    { typeName: 'PublicUser', id: users.id, name: PUBLIC_NAME, permissions: null, where: isActiveUser },
  ];

  constructor(private readonly database: Database) {}

  add(...sources: NameSource[]): void {
    this.sources.push(...sources);
  }

  async of(actor: Actor, rawIds: readonly string[]): Promise<Named[]> {
    requireToken(actor);
    const { ids } = accept({ ids: eachOf(uuid, MAX_NAMED)(rawIds) });
    const selects = this.sources
      .filter(({ permissions }) => permissions?.some((each) => may(actor, each)) ?? true)
      .map(
        ({ typeName, id, name, where }, rank) =>
          sql`select ${id} as id, ${typeName}::text as "typeName", ${name} as name, ${rank}::int as rank
              from ${id.table} where ${and(isAnyOf(id, ids), where)}`,
      );
    const found = await this.database.orm.execute<Record<keyof Named, string>>(sql`
      select distinct on (id) id, "typeName", name from (${sql.join(selects, sql` union all `)}) named
      where name is not null order by id, rank`);
    return [...found];
  }
}
