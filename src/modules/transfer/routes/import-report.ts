import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import type { Actor } from '../../../kernel/actor.js';
import { SECOND } from '../../../platform/clock.js';
import type { Problem } from '../../../platform/errors.js';
import type { Language } from '../../../platform/messages/languages.js';
import type { Message } from '../../../platform/messages/message.js';
import { COLUMN_FIELDS } from '../file/column-names.js';
import type { ReadColumn } from '../file/columns.js';
import { FileError } from '../file/file-error.js';
import { fileMessages } from '../file/file.messages.js';
import type { Importer } from '../file/importer.js';
import { MEGABYTE } from '../file/spool.js';
import { SOURCE_NAMES } from '../sources/sources.js';
import { TRANSFER_LIMITS } from '../transfer.declarations.js';

/** The rejects have them all. */
const ROWS_TOLD = 100;
/** So that no proxy takes a long step for a dead connection. */
const HEARTBEAT = 15 * SECOND;

/** Tells the caller of the route how an import goes, in JSON Lines. */
export class ImportReport implements Importer {
  readonly lines = new PassThrough();
  readonly mostBytes = TRANSFER_LIMITS.unpackedMegabytes * MEGABYTE;
  readonly mostAccountBytes = TRANSFER_LIMITS.accountsMegabytes * MEGABYTE;
  readonly workbookMegabytes = TRANSFER_LIMITS.workbookMegabytes;
  readonly alwaysSavesRejects = true;
  private readonly notices = new Set<string>();
  private invalidRows = 0;
  private toldProgress = '';
  private readonly heartbeat = setInterval(() => this.lines.write('\n'), HEARTBEAT);

  constructor(
    readonly actor: () => Promise<Actor>,
    readonly signal: AbortSignal,
    private readonly language: Language,
  ) {}

  readonly notice = (text: Message): void => {
    if (!this.notices.has(text.en)) this.tell({ notice: text[this.language] });
    this.notices.add(text.en);
  };

  columns(columns: ReadColumn[], source: string): void {
    this.tell({ columns, fields: COLUMN_FIELDS, source, sources: SOURCE_NAMES });
  }

  invalid(line: number, problems: readonly Problem[]): void {
    const { invalidRows: most } = TRANSFER_LIMITS;
    if (++this.invalidRows > most) throw new FileError(fileMessages.tooManyInvalid(most));
    if (this.invalidRows > ROWS_TOLD) return;
    for (const { field, text } of problems) this.tell({ invalid: { line, field, message: text[this.language] } });
  }

  progress(stage: string, done: number): void {
    const percent = Math.floor(done * 100);
    if (this.toldProgress !== `${stage} ${percent}`) this.tell({ progress: { stage, percent } });
    this.toldProgress = `${stage} ${percent}`;
  }

  async saveRejects(extension: string, rows: AsyncIterable<string>): Promise<string> {
    const name = `rejects.${extension}`;
    this.tell({ rejectsFile: name });
    for await (const text of rows) {
      if (!this.tell({ rejected: text })) await once(this.lines, 'drain', { signal: this.signal });
    }
    return name;
  }

  end(last: object): void {
    clearInterval(this.heartbeat);
    this.lines.end(`${JSON.stringify(last)}\n`);
  }

  private tell(news: object): boolean {
    return this.lines.write(`${JSON.stringify(news)}\n`);
  }
}
