import { pipeline, Readable } from 'node:stream';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseText } from 'csv-parse/sync';
import { unguardCell } from '../formula-guard.js';
import type { Columns } from './columns.js';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';
import { wholeObject } from './json-object.js';
import type { SourceFile } from './source-file.js';
import { flatten, isMetadataName, MAX_RECORD_LENGTH, type Records, type SourceRecord } from './source-record.js';

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_BEFORE_HEADER = 50;

interface Layout {
  delimiter: string;
  header: string[];
  /** How many lines come before the first row. */
  skipped: number;
}

const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  // Padding outside quotes only, so that a quoted password keeps its spaces.
  trim: true,
  max_record_size: MAX_RECORD_LENGTH,
});

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return (parseText(line, dialect(delimiter))[0] ?? []).map((name) => name.trim());
  } catch {
    return [];
  }
}

/** Tries each delimiter on each of the first lines, so a title, a `sep=` line and blank rows need no special case. */
function findLayout(beginning: string, columns: Columns): Layout {
  const lines = beginning.split('\n').slice(0, LINES_BEFORE_HEADER);
  const declared = /^"?sep=(.)/i.exec(beginning)?.[1];
  const candidates = lines.flatMap((line, index) =>
    (declared ? [declared] : DELIMITERS).map((delimiter) => {
      const header = cellsOf(line, delimiter);
      return { delimiter, header, skipped: index + 1, ...columns.testHeader(header) };
    }),
  );
  const [best] = candidates
    .filter(({ isUsable }) => isUsable)
    .sort((a, b) => b.known - a.known || a.skipped - b.skipped || b.header.length - a.header.length);
  if (best) return best;
  // So that the console can offer the likeliest header for mapping.
  const [widest] = candidates.sort((a, b) => b.header.length - a.header.length || a.skipped - b.skipped);
  for (const name of widest?.header ?? []) if (name) columns.meaningOf(name);
  throw new FileError(fileMessages.noHeader);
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

function recordOf(line: number, original: string[], header: string[]): SourceRecord {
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

async function* readRows(source: SourceFile, { delimiter, header, skipped }: Layout): AsyncGenerator<SourceRecord> {
  async function* afterHeader(): AsyncGenerator<string> {
    let isFirst = true;
    for await (const text of source.text()) {
      yield isFirst ? text.split('\n').slice(skipped).join('\n') : text;
      isFirst = false;
    }
  }

  let line = skipped + 1;
  const rows: AsyncIterable<string[]> = pipeline(
    Readable.from(afterHeader(), { highWaterMark: 1 }),
    parse(dialect(delimiter)),
    () => undefined,
  );
  try {
    for await (const cells of rows) {
      const isRepeatedHeader =
        cells.every((cell, index) => cell.replace('\uFEFF', '') === header[index]) && cells.length > 1;
      if (cells.some((cell) => cell.trim()) && !isRepeatedHeader) yield recordOf(line, cells, header);
      line += cells.reduce((count, cell) => count + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 1);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new FileError(fileMessages.openQuote(line, error.code));
  }
}

export function csvRecords(source: SourceFile, beginning: string, columns: Columns): Records {
  const layout = findLayout(beginning, columns);
  return { header: layout.header, read: () => readRows(source, layout) };
}
