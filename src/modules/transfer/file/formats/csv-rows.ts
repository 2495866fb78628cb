import { MAX_RECORD_LENGTH, refuseLong } from '../source-record.js';
import { RowSplitter, type Dialect } from './csv-splitter.js';

const MOST_LINES_OF_A_ROW = 1000;

export interface CsvRow {
  line: number;
  cells: string[];
  /** The cells are then those of the row's first line, split at every delimiter. */
  hasMisplacedQuote: boolean;
}

/** Two stray quotes pair up, and would swallow the rows between them without any error. */
function swallowsRows([first = '', ...rest]: readonly string[], { delimiter }: Dialect, width: number): boolean {
  const looksWhole = (line: string): boolean => line.includes('@') && line.split(delimiter).length >= width;
  return rest.length > 0 && looksWhole(first) && rest.some(looksWhole);
}

/** The rows of a text. One with a misplaced quote ends with its first line, so that the next row is read as if nothing had happened. */
export async function* csvRows(
  chunks: AsyncIterable<string>,
  dialect: Dialect,
  width: number,
  skipped: number,
): AsyncGenerator<CsvRow> {
  /** The lines that have been read, and whose row has yet to end. The first has the number `line`. */
  let waiting: string[] = [];
  let line = 1;

  function* wholeRows(isEnd: boolean): Generator<CsvRow> {
    let start = 0;
    while (start < waiting.length) {
      const splitter = new RowSplitter(dialect);
      let [end, length, state] = [start, 0, 'open'];
      const hasRoom = (): boolean => end - start < MOST_LINES_OF_A_ROW && length <= MAX_RECORD_LENGTH;
      for (let text; state === 'open' && hasRoom() && (text = waiting[end]) !== undefined; end++) {
        state = line > skipped ? splitter.take(text) : 'whole';
        length += text.length;
      }
      if (state === 'open' && hasRoom() && !isEnd) break;

      const hasMisplacedQuote =
        state !== 'whole' || (end - start > 1 && swallowsRows(waiting.slice(start, end), dialect, width));
      if (hasMisplacedQuote) end = start + 1;
      const cells = hasMisplacedQuote ? (waiting[start] ?? '').split(dialect.delimiter) : splitter.cells;
      if (line > skipped) yield { line, cells, hasMisplacedQuote };
      line += end - start;
      start = end;
    }
    waiting = waiting.slice(start);
  }

  let partial = '';
  for await (const chunk of chunks) {
    const lines = (partial + chunk).split('\n');
    partial = lines.pop() ?? '';
    waiting = waiting.concat(lines);
    yield* wholeRows(false);
    refuseLong(partial, line + waiting.length);
  }
  waiting.push(partial);
  yield* wholeRows(true);
}
