import { plainSource } from '../sources/plain.js';
import type { Sample, Source, SourceInputs } from '../sources/source.js';
import { SOURCES } from '../sources/sources.js';
import { simplified } from './column-names.js';
import { Columns } from './columns.js';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';
import { csvRecords, possibleLayouts } from './formats/csv-records.js';
import { isJson, jsonRecords } from './formats/json-records.js';
import { isLdif, ldifRecords } from './formats/ldif-records.js';
import { SourceFile } from './source-file.js';
import type { Records } from './source-record.js';

const SAMPLED_RECORDS = 50;

export interface ReadingChoices extends SourceInputs {
  map: string[];
  from?: string;
  withAccess?: boolean;
}

/** A file, and how it is to be understood. */
export interface Reading {
  records: Records;
  source: Source;
  columns: Columns;
}

function sourceOf(
  names: readonly string[],
  records: Pick<Records, 'format' | 'siblings'>,
  { from }: ReadingChoices,
): Source {
  const simple = new Set(names.map((name) => simplified(name.replace(/^fields\./, ''))));
  const sample: Sample = {
    ...records,
    names,
    has: (wanted) => wanted.split(' ').every((name) => simple.has(simplified(name))),
  };
  const named =
    from === undefined
      ? SOURCES.find(({ recognises }) => recognises(sample))
      : SOURCES.find(({ name }) => name === from);
  return named ?? plainSource(sample);
}

/** Without a header, only a title may be passed over. A damaged first row has to be read, and refused. */
function linesOfTitle(beginning: string, linesBeforeWholeRow: number): number {
  const firstRow = beginning.split('\n', linesBeforeWholeRow).findIndex((line) => /@|\b(true|false)\b/i.test(line));
  return firstRow === -1 ? linesBeforeWholeRow : firstRow;
}

function readingOfCsv(file: SourceFile, beginning: string, choices: ReadingChoices): Reading & { isUsable: boolean } {
  const candidates = possibleLayouts(beginning).map((found) => {
    const unheaded = SOURCES.find(
      ({ name, headerless }) => (choices.from ?? name) === name && headerless?.fits(found.header),
    );
    const { header = found.header, restFrom } = unheaded?.headerless ?? {};
    const source = unheaded ?? sourceOf(header, { format: 'csv' }, choices);
    const dialect = { ...found.dialect, restFrom, hasBackslashes: source.hasBackslashes };
    const columns = new Columns(choices, source);
    return {
      source,
      columns,
      score: columns.scoreOf(header),
      layout: { dialect, header, skipped: unheaded ? linesOfTitle(beginning, found.skipped - 1) : found.skipped },
    };
  });
  // Without any usable header, the widest line is offered for mapping.
  const [best] = candidates.sort(
    (a, b) =>
      b.score - a.score ||
      (a.score > 0 ? a.layout.skipped - b.layout.skipped : 0) ||
      b.layout.header.length - a.layout.header.length,
  ) as [(typeof candidates)[number]];
  for (const name of best.layout.header) if (name) best.columns.meaningOf(name);
  return { ...best, records: csvRecords(file, best.layout), isUsable: best.score > 0 };
}

export async function recordsOfAnyFormat(file: SourceFile, beginning: string): Promise<Records | null> {
  if (!beginning.trim()) throw new FileError(fileMessages.empty);
  if (isJson(beginning)) return jsonRecords(file, beginning);
  return isLdif(beginning) ? ldifRecords(file) : null;
}

/** Finds out a file's format, and which product wrote it. */
export async function readingOf(file: SourceFile, choices: ReadingChoices): Promise<Reading & { isUsable: boolean }> {
  const beginning = await file.beginning();
  const records = await recordsOfAnyFormat(file, beginning);
  if (!records) return readingOfCsv(file, beginning, choices);

  const names = new Set<string>();
  let count = 0;
  for await (const { cells } of records.read()) {
    for (const [name] of cells.slice(0, 500)) names.add(name);
    if (++count === SAMPLED_RECORDS) break;
  }
  const source = sourceOf([...names], records, choices);
  return { records, source, columns: new Columns(choices, source), isUsable: true };
}
