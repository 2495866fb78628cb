import type { TransactionSql } from 'postgres';
import { COPIED_TABLES } from '../../modules/snapshot/copied-tables.js';
import { quoted } from '../../platform/database/quoted.js';
import { live, REMOVED_AT } from './layout.js';
import { removeSelected } from './rows.js';

/** Tries again to delete the rows that the app held. They are picked by chance, so that each gets its turn. */
export async function removeFreedRows(tx: TransactionSql, mostPerTable: number | 'all'): Promise<void> {
  for (const table of COPIED_TABLES.toReversed()) {
    const held = `select ${quoted(table.key)} from ${live(table)} where ${REMOVED_AT} is not null`;
    await removeSelected(tx, table, live, `${held} order by random() limit ${mostPerTable}`);
  }
}
