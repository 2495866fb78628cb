import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import { isTrustedWith } from '../access/access-guard.js';
import type { Actor } from '../access/actor.js';
import { reachesUser } from '../access/held-rights.js';
import { roleGrants } from '../access/roles.table.js';
import type { ChangeRecorder } from '../changes/change-recorder.js';
import type { Prepared } from '../platform/database/prepared.js';
import { instantAt } from '../platform/instant.js';
import type { Platform } from '../platform/platform.js';
import { Refusal, uuid, type Maybe } from '../platform/validation.js';
import { profileRules } from './user-rules.js';
import type { Profile, User } from './user.js';
import { isLiveUser, userColumns, users } from './users.table.js';

/** They are not unique, and no observer acts on them. In the order of `changedFields`. */
const PLAIN_FIELDS: readonly (keyof Profile)[] = [
  'firstName',
  'lastName',
  'nickname',
  'phone',
  'address',
  'country',
  'department',
];

const quoted = (field: string): SQL => sql.raw(`'${field}'`);
const list = (parts: SQL[]): SQL => sql.join(parts, sql`, `);
const asInstant = (column: SQLWrapper): SQL => sql`to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

function updateOfPlainFields(): SQL {
  const given = (name: string, type: string): SQL => sql`${sql.placeholder(name)}::${sql.raw(type)}`;
  const newValue = (field: keyof Profile): SQL =>
    sql`case when patch ? ${quoted(field)} then patch ->> ${quoted(field)} else ${users[field]} end`;
  const ifChanged = (field: keyof Profile): SQL =>
    sql`case when ${newValue(field)} is distinct from ${users[field]} then ${quoted(field)} end`;
  const snapshot = Object.entries(userColumns).map(
    ([field, column]) => sql`${quoted(field)}, ${field.endsWith('At') ? asInstant(column) : column}`,
  );

  return sql`
    update ${users}
    set ${list(PLAIN_FIELDS.map((field) => sql`${sql.identifier(toSnakeCase(field))} = ${newValue(field)}`))},
        version = version + 1,
        updated_at = greatest(${given('now', 'timestamptz')}, updated_at + interval '1 millisecond')
    from (
      select id, patch, array_remove(array[${list(PLAIN_FIELDS.map(ifChanged))}], null) as changed_fields
      from ${users}, cast(${given('patch', 'text')} as jsonb) as patch
      where id = ${given('id', 'uuid')} and ${isLiveUser} and version = coalesce(${given('version', 'integer')}, version)
        and (${given('isTrusted', 'boolean')} or not exists (select from ${roleGrants} where ${reachesUser(users.id)}))
      for no key update of ${users}
    ) locked
    where ${users.id} = locked.id and changed_fields <> '{}'
    returning ${users.id}, version, updated_at, changed_fields, jsonb_build_object(${list(snapshot)}) as snapshot`;
}

/** The commonest write as one statement, change included. Whatever is not plain sailing is left to `UserWriter`. */
export class QuickUpdate {
  private readonly statement: Prepared<{ snapshot: User }>;

  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { changes: ChangeRecorder }) {
    this.statement = deps.changes.prepareUpdate(deps.database, updateOfPlainFields());
  }

  /** Null if nothing was written, for whatever reason. */
  async attempt(actor: Actor, rawId: string, input: object, expectedVersion: Maybe<number>): Promise<User | null> {
    const id = uuid(rawId);
    if (id instanceof Refusal) return null;
    const patch: Partial<Profile> = {};
    for (const [field, raw] of Object.entries(input) as [keyof Profile, Maybe<string>][]) {
      if (raw === undefined) continue;
      const value = PLAIN_FIELDS.includes(field) ? profileRules[field](raw) : undefined;
      if (value === undefined || value instanceof Refusal) return null;
      patch[field] = value;
    }

    const [row] = await this.statement.execute({
      id,
      patch: JSON.stringify(patch),
      version: expectedVersion ?? null,
      now: instantAt(this.deps.clock()),
      isTrusted: isTrustedWith(actor, id),
      actorId: actor.identity.id,
    });
    return row?.snapshot ?? null;
  }
}
