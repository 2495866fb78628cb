import type { TransactionSql } from 'postgres';
import { COPIED, type CopiedTable } from '../../modules/snapshot/copied-tables.js';
import type { Place } from './layout.js';
import { removeRows, writeRows, type Row } from './rows.js';
import type { Change } from './source.js';

interface Effect {
  table: CopiedTable;
  isRemoval: boolean;
  row: Row;
}

/** Effects that one statement can have. The rows are found by their keys. */
interface Run extends Omit<Effect, 'row'> {
  rows: Map<string, Row>;
}

/** A column that operations.graphql does not ask for is a type error here. */
function on<Field extends string>(
  table: CopiedTable<Field>,
  fields: Record<NoInfer<Field>, unknown>,
  isRemoval: boolean,
): Effect {
  return { table, isRemoval, row: Object.fromEntries(table.columns.map(({ name, field }) => [name, fields[field]])) };
}

function effectOf(change: Change): Effect {
  switch (change.__typename) {
    case 'UserChange':
      // Every change of an erased user has lost its `user`, and not only the last.
      return change.user
        ? on(COPIED.users, change.user, false)
        : { table: COPIED.users, isRemoval: true, row: { id: change.userId } };
    case 'GroupChange':
      return on(COPIED.groups, change, change.type === 'GROUP_DELETED');
    case 'MembershipChange':
      return on(COPIED.groupMembers, change, change.type === 'MEMBER_REMOVED');
    case 'RoleChange':
      return on(COPIED.roles, change.role, change.type === 'ROLE_DELETED');
    case 'GrantChange':
      return on(COPIED.roleGrants, change.grant, change.type === 'ROLE_REVOKED');
    default:
      throw new Error(`The server sent a change of the type ${change.type}, which was not asked for`);
  }
}

function inRuns(effects: Effect[]): Run[] {
  const runs: Run[] = [];
  for (const { table, isRemoval, row } of effects) {
    const key = JSON.stringify(row, table.key);
    const last = runs.at(-1);
    if (last?.table === table && last.isRemoval === isRemoval && !last.rows.has(key)) last.rows.set(key, row);
    else runs.push({ table, isRemoval, rows: new Map([[key, row]]) });
  }
  return runs;
}

/** No change is merged with a later one of the same row, so the app's triggers and cascades see each. */
export async function applyChanges(tx: TransactionSql, place: Place, changes: readonly Change[]): Promise<void> {
  for (const { table, isRemoval, rows } of inRuns(changes.map(effectOf)))
    await (isRemoval ? removeRows : writeRows)(tx, table, place, [...rows.values()]);
}
