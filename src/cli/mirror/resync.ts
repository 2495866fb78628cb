import type { TransactionSql } from 'postgres';
import { COPIED_TABLES } from '../../modules/snapshot/copied-tables.js';
import { quoted } from '../../platform/database/quoted.js';
import { applyChanges } from './apply-changes.js';
import { draft, live, REMOVED_AT } from './layout.js';
import { removeSelected, rowsIn, sameKey, writeFrom } from './rows.js';
import type { Source, Span } from './source.js';

async function downloadDrafts(tx: TransactionSql, source: Source, signal: AbortSignal): Promise<Span> {
  for (const table of COPIED_TABLES) {
    const columns = quoted([...table.columns.map(({ name }) => name), REMOVED_AT]);
    await tx.unsafe(`create unlogged table ${draft(table)} as select ${columns} from ${live(table)} with no data`);
  }
  const span = await source.readSnapshot(signal, async (name, rows) => {
    const table = COPIED_TABLES.find((each) => each.name === name);
    // A later release of the server may send more tables.
    if (!table) return;
    const columns = quoted(table.columns.map((column) => column.name));
    await tx.unsafe(`insert into ${draft(table)} select ${columns} from ${rowsIn(table)}`, [JSON.stringify(rows)]);
  });
  for (const table of COPIED_TABLES) {
    await tx.unsafe(`alter table ${draft(table)} add primary key (${quoted(table.key)})`);
    await tx.unsafe(`analyze ${draft(table)}`);
  }
  return span;
}

/** A snapshot's rows are of different moments. The changes that were made meanwhile bring them all to the same one. */
async function catchUpDrafts(tx: TransactionSql, source: Source, after: string): Promise<string> {
  for (let cursor = after; ;) {
    const page = await source.changesAfter(cursor);
    await applyChanges(tx, draft, page.nodes);
    if (!page.hasMore) return page.cursor;
    cursor = page.cursor;
  }
}

/** Compares whole rows, since a server that was restored has lower versions. */
async function adoptDrafts(tx: TransactionSql): Promise<void> {
  for (const table of COPIED_TABLES.toReversed()) {
    const isKept = `exists (select from ${draft(table)} kept where ${sameKey(table, 'kept', 'own')})`;
    await removeSelected(tx, table, live, `select ${quoted(table.key)} from ${live(table)} own where not ${isKept}`);
  }
  for (const table of COPIED_TABLES) {
    await writeFrom(tx, table, live, draft(table));
    await tx.unsafe(`drop table ${draft(table)}`);
    await tx.unsafe(`analyze ${live(table)}`);
  }
}

/** Makes the tables equal to the server's, whatever they held, and returns the cursor from which to follow. */
export async function resync(tx: TransactionSql, source: Source, signal: AbortSignal): Promise<string> {
  const { start, end } = await downloadDrafts(tx, source, signal);
  const cursor = await catchUpDrafts(tx, source, start);
  // This cursor expires if the server has meanwhile lost writes that the snapshot shows.
  await source.changesAfter(end);
  await adoptDrafts(tx);
  return cursor;
}
