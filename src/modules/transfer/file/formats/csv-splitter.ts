export interface Dialect {
  delimiter: string;
  /** A backslash before the delimiter makes it text, as in Cognito's files. */
  hasBackslashes?: boolean | undefined;
  /** The cell with this index takes the rest of the line, unless it is in quotes. Firebase writes JSON there. */
  restFrom?: number | undefined;
}

const isPadding = (character: string | undefined, delimiter: string): boolean =>
  character !== delimiter && (character === ' ' || character === '\t');

/**
 * Takes one row of CSV apart, a line at a time. Padding goes only outside quotes, so that a quoted password keeps its spaces.
 * csv-parse cannot go on after a quote that is left open, which would cost every later row.
 */
export class RowSplitter {
  readonly cells: string[] = [];
  /** The quoted cell that the last line ended in. */
  private open: string | null = null;

  constructor(private readonly dialect: Dialect) {}

  /** `open` asks for the next line. */
  take(line: string): 'whole' | 'open' | 'misplaced' {
    const { delimiter } = this.dialect;
    for (let at = 0; ; at += delimiter.length) {
      let start = at;
      while (this.open === null && isPadding(line[start], delimiter)) start += 1;
      if (this.open === null && line[start] !== '"') at = this.takePlain(line, start);
      else {
        const end = this.takeQuoted(line, start);
        if (typeof end === 'string') return end;
        at = end;
      }
      if (at >= line.length) return 'whole';
    }
  }

  /** Returns where the cell ends. */
  private takePlain(line: string, start: number): number {
    const { delimiter, hasBackslashes, restFrom } = this.dialect;
    let end = this.cells.length === restFrom ? -1 : line.indexOf(delimiter, start);
    while (hasBackslashes && end > 0 && line[end - 1] === '\\') end = line.indexOf(delimiter, end + 1);
    const cell = line.slice(start, end === -1 ? undefined : end).trim();
    this.cells.push(hasBackslashes ? cell.replaceAll(`\\${delimiter}`, delimiter) : cell);
    return end === -1 ? line.length : end;
  }

  private takeQuoted(line: string, start: number): number | 'open' | 'misplaced' {
    const { delimiter } = this.dialect;
    const [before, from] = this.open === null ? ['', start + 1] : [`${this.open}\n`, 0];
    let quote = line.indexOf('"', from);
    while (quote !== -1 && line[quote + 1] === '"') quote = line.indexOf('"', quote + 2);
    const cell = before + line.slice(from, quote === -1 ? undefined : quote).replaceAll('""', '"');
    this.open = quote === -1 ? cell : null;
    if (quote === -1) return 'open';

    let end = quote + 1;
    while (isPadding(line[end], delimiter)) end += 1;
    if (end === line.length || line.startsWith(delimiter, end)) this.cells.push(cell);
    // In `"5"x7` the quotes are part of the text.
    else if (before === '' && end === quote + 1 && !cell.includes(delimiter)) return this.takePlain(line, start);
    else return 'misplaced';
    return end;
  }
}

/** Empty unless the line is a whole row. */
export function cellsOf(line: string, dialect: Dialect): string[] {
  const splitter = new RowSplitter(dialect);
  return splitter.take(line) === 'whole' ? splitter.cells : [];
}
