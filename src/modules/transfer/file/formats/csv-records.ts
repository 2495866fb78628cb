import { unguardCell } from '../../formula-guard.js';
import { fileMessages } from '../file.messages.js';
import { SourceFile } from '../source-file.js';
import { flatten, isMetadataName, type Records, type SourceRecord } from '../source-record.js';
import { csvRows, type CsvRow } from './csv-rows.js';
import { cellsOf, type Dialect } from './csv-splitter.js';
import { wholeObject } from './json-object.js';

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_BEFORE_HEADER = 50;

export interface CsvLayout {
  dialect: Dialect;
  header: string[];
  /** How many lines come before the first row. */
  skipped: number;
}

/** Each of the first lines with each delimiter, so that a title, a `sep=` line and blank rows need no special case. */
export function possibleLayouts(beginning: string): CsvLayout[] {
  const declared = /^"?sep=(.)/i.exec(beginning)?.[1];
  return beginning.split('\n', LINES_BEFORE_HEADER).flatMap((line, index) =>
    (declared ? [declared] : DELIMITERS).map((delimiter) => ({
      dialect: { delimiter },
      header: cellsOf(line, { delimiter }).map((name) => name.trim()),
      skipped: index + 1,
    })),
  );
}

/** Auth0 puts an apostrophe before every text. */
function unguardRow(cells: string[]): string[] {
  const isGuardedThroughout =
    cells.some((cell) => /^'[^=+\-@].*[@|]/.test(cell)) &&
    cells.every((cell) => /^('|$|true$|false$|[\d-]+(T|$))/.test(cell));
  return cells.map((cell) => (isGuardedThroughout ? cell.replace(/^'/, '') : unguardCell(cell)));
}

/** Supabase keeps a user's profile as JSON in one column. */
function expand(column: string, value: string): SourceRecord['cells'] {
  if (!isMetadataName(column) || !value.startsWith('{')) return [[column, value]];
  try {
    return flatten(column, wholeObject(value) ?? value);
  } catch {
    // It is nested too deeply for the stack.
    return [[column, value]];
  }
}

function recordOf({ line, cells: original, hasMisplacedQuote }: CsvRow, header: string[]): SourceRecord {
  if (hasMisplacedQuote) return { line, original, cells: [], fault: fileMessages.misplacedQuote };
  const values = unguardRow(original);
  const cells = values.flatMap((value, index) =>
    index < header.length ? expand(header[index] || `column ${index + 1}`, value) : [],
  );
  // Spreadsheets leave out empty cells at the end of a row, but a surplus one means that the columns have shifted.
  const hasSurplus = values.slice(header.length).some(Boolean);
  return {
    line,
    original,
    cells,
    ...(hasSurplus && { fault: fileMessages.surplusCells(values.length, header.length) }),
  };
}

async function* readRows(source: SourceFile, { dialect, header, skipped }: CsvLayout): AsyncGenerator<SourceRecord> {
  for await (const row of csvRows(source.text(), dialect, header.length, skipped)) {
    const { cells } = row;
    const isRepeatedHeader =
      cells.length > 1 && cells.every((cell, index) => cell.replace('\uFEFF', '') === header[index]);
    const isBlank = cells.every((cell, index) => (index === dialect.restFrom ? /^[\s,;|]*$/ : /^\s*$/).test(cell));
    if (!isBlank && !isRepeatedHeader) yield recordOf(row, header);
  }
}

export function csvRecords(source: SourceFile, layout: CsvLayout): Records {
  return { format: 'csv', header: layout.header, read: () => readRows(source, layout) };
}
