import { stringify } from 'csv-stringify/sync';
import { guardCell, unguardCell } from '../formula-guard.js';
import type { Records } from './source-record.js';

/** The import ignores this column, so the file can be corrected and imported as it is. */
export const REASON_COLUMN = 'import_error';

function jsonLine(original: string, reason: string): string {
  const line = original.replace(/\s*\n\s*/g, ' ');
  return `${line.replace(/^\{(?=\s*")/, () => `{"${REASON_COLUMN}":${JSON.stringify(reason)},`)}\n`;
}

const csvLine = (cells: string[]): string =>
  stringify([cells.map((cell) => guardCell(unguardCell(cell)))], { quoted_string: true });

/** The rejected rows in the shape they came in. `reasons` is by the row's number, from 1. */
export async function* rejectedRows(records: Records, reasons: ReadonlyMap<number, string>): AsyncGenerator<string> {
  if (records.header) yield `\uFEFF${csvLine([REASON_COLUMN, ...records.header])}`;
  let number = 0;
  for await (const { line, original } of records.read()) {
    const reason = reasons.get(++number);
    if (reason === undefined) continue;
    const note = `line ${line}: ${reason}`;
    if (typeof original !== 'string') yield csvLine([note, ...original]);
    else yield records.format === 'ldif' ? `# ${note.replace(/\s/g, ' ')}\n${original}\n\n` : jsonLine(original, note);
  }
}
