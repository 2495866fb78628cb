import type { Actor } from '../../../kernel/actor.js';
import { authorize } from '../../../kernel/permissions.js';
import { inBatches } from '../../../platform/batches.js';
import { UserErrorCode, type Problem } from '../../../platform/errors.js';
import type { Platform } from '../../../platform/platform.js';
import type { AccessGuard } from '../../access/access-guard.js';
import { WRITE_USERS } from '../../users/users.declarations.js';
import { decideAll, OnConflict, type Decision } from '../conflicts.js';
import { MAX_IMPORT_AT_ONCE, type ImportCounts, type ImportService } from '../import.service.js';
import { cellMessages } from './cell.messages.js';
import { Columns, type ReadColumn } from './columns.js';
import { csvRecords } from './csv-records.js';
import { Dates, type DateOrder } from './dates.js';
import { FileError, type Notify } from './file-error.js';
import { fileMessages } from './file.messages.js';
import { jsonRecords } from './json-records.js';
import { rejectedRows } from './rejects.js';
import { RowReader } from './row-reader.js';
import { SourceFile, type Input, type ReadingOptions } from './source-file.js';
import type { Records } from './source-record.js';
import { Staging, type RowPlace, type StagedRow } from './staging.js';

export interface FileImportOptions extends Pick<ReadingOptions, 'encoding'> {
  onConflict: OnConflict;
  map: string[];
  dateOrder?: DateOrder;
  timeZone?: string;
  skipInvalid?: boolean;
  dryRun?: boolean;
}

/** Whoever runs an import: the command, or the route. */
export interface Importer extends Pick<ReadingOptions, 'mostBytes'> {
  /** Asked again for each batch. */
  actor(): Actor | Promise<Actor>;
  signal: AbortSignal;
  notice: Notify;
  /** Called once the file has been read, or has turned out unreadable. */
  columns?(columns: ReadColumn[]): void;
  /** A throw ends the import. */
  invalid(line: number, problems: readonly Problem[]): void;
  progress(stage: 'checking' | 'importing', done: number): void;
  /** Takes all rejected rows, and takes them anew if writing has added some. Returns where they are. */
  saveRejects(extension: string, rows: AsyncIterable<string>): Promise<string>;
  /** Otherwise there is no file of rejects unless users are written. */
  alwaysSavesRejects?: boolean;
}

export interface ImportSummary extends ImportCounts {
  rows: number;
  invalid: number;
  /** False for a dry run and for a refused file, when the counts say what would have happened. */
  isWritten: boolean;
  ignoredColumns: string[];
  rejectsFile: string | null;
}

/** One import of a file: the whole file is checked into staging, and only then written, a batch at a time. */
export class FileImport {
  /** By the row's number. */
  private readonly reasons = new Map<number, string>();
  /** Most rejected rows share a few reasons, and a million copies of one would fill the memory. */
  private readonly distinctReasons = new Map<string, string>();
  private rows = 0;

  constructor(
    private readonly deps: Platform & { imports: ImportService; guard: AccessGuard },
    private readonly options: FileImportOptions,
    private readonly importer: Importer,
  ) {}

  async run(input: Input): Promise<ImportSummary> {
    const { mostBytes, notice } = this.importer;
    const columns = new Columns(this.options.map);
    const source = await SourceFile.open(input, { encoding: this.options.encoding, mostBytes }, notice);
    try {
      const staging = await Staging.open(this.deps);
      try {
        const records = await this.stage(source, columns, staging).finally(() => this.importer.columns?.(columns.read));
        return { ...(await this.finish(records, staging)), ignoredColumns: columns.ignored };
      } finally {
        await staging.close();
      }
    } finally {
      await source.close();
    }
  }

  private async stage(source: SourceFile, columns: Columns, staging: Staging): Promise<Records> {
    const beginning = await source.beginning();
    if (!beginning.trim()) throw new FileError(fileMessages.empty);
    const records = /^\s*(\{\s*["}]|\[\s*[{\]])/.test(beginning)
      ? jsonRecords(source, beginning)
      : csvRecords(source, beginning, columns);
    for (const name of records.header ?? []) if (name) columns.meaningOf(name);

    const { dateOrder, timeZone } = this.options;
    const now = this.deps.clock();
    const dates = new Dates(timeZone, now, this.importer.notice);
    const reader = new RowReader({ records, columns, dates, dateOrder, now });
    for await (const batch of inBatches(this.validRows(records, reader), MAX_IMPORT_AT_ONCE)) {
      await staging.add(batch);
      this.importer.progress('checking', source.progress);
    }
    columns.checkMappingsUsed();
    for await (const { field, firstLine, ...place } of staging.removeRepeats({
      byStoredUser: this.options.onConflict === OnConflict.UPDATE,
    })) {
      this.reject(place, [{ code: UserErrorCode.TAKEN, field, text: fileMessages.sameAsLine(firstLine) }]);
    }
    return records;
  }

  /** Only these are gathered into batches. The rules bound their size, where a record may take a megabyte. */
  private async *validRows(records: Records, reader: RowReader): AsyncGenerator<StagedRow> {
    for await (const record of records.read()) {
      this.importer.signal.throwIfAborted();
      const place = { number: ++this.rows, line: record.line };
      const user = await reader.read(record);
      if (Array.isArray(user)) this.reject(place, user);
      else yield { ...place, user };
    }
  }

  private async finish(records: Records, staging: Staging): Promise<Omit<ImportSummary, 'ignoredColumns'>> {
    const { skipInvalid, dryRun } = this.options;
    const expected = await this.checkConflicts(staging);
    const isWritten = !dryRun && (skipInvalid === true || this.reasons.size === 0);
    const saveRejects = (): Promise<string> =>
      this.importer.saveRejects(records.header ? 'csv' : 'jsonl', rejectedRows(records, this.reasons));

    // Before any user is written, so that an unwritable path stops nothing halfway.
    const rejectedEarly = this.reasons.size;
    let rejectsFile = rejectedEarly > 0 && (isWritten || this.importer.alwaysSavesRejects) ? await saveRejects() : null;
    const counts = isWritten ? await this.write(staging) : expected;
    if (this.reasons.size > rejectedEarly) rejectsFile = await saveRejects();
    return { rows: this.rows, ...counts, invalid: this.reasons.size, isWritten, rejectsFile };
  }

  /** Rejects the rows that clash with stored users, and counts what the others would do. */
  private async checkConflicts(staging: Staging): Promise<ImportCounts> {
    const counts = { updated: 0, skipped: 0 };
    for await (const batch of staging.batches(MAX_IMPORT_AT_ONCE, { onlyKnown: true })) {
      this.importer.signal.throwIfAborted();
      const decisions = await decideAll(
        this.deps,
        batch.map(({ user }) => user),
        this.options.onConflict,
      );
      const permitted = await this.withinRights(decisions);
      const rejected = batch.filter((row, index) => {
        const decision = permitted[index];
        if (decision?.action === 'reject') this.reject(row, decision.problems);
        if (decision?.action === 'update') counts.updated += 1;
        if (decision?.action === 'skip') counts.skipped += 1;
        return decision?.action === 'reject';
      });
      await staging.remove(rejected);
    }
    return { created: this.rows - this.reasons.size - counts.updated - counts.skipped, ...counts };
  }

  /** The write would refuse such a row too, but only halfway through the file. */
  private async withinRights(decisions: readonly Decision[]): Promise<Decision[]> {
    const actor = await this.importer.actor();
    authorize(actor, WRITE_USERS);
    const problems = [{ code: UserErrorCode.INVALID, field: null, text: cellMessages.mayNotChange }];
    return Promise.all(
      decisions.map(async (decision): Promise<Decision> =>
        decision.action !== 'update' || (await this.deps.guard.mayChange(actor, decision.id))
          ? decision
          : { action: 'reject', problems },
      ),
    );
  }

  private async write(staging: Staging): Promise<ImportCounts> {
    const { onConflict } = this.options;
    const counts = { created: 0, updated: 0, skipped: 0 };
    for await (const staged of staging.batches(MAX_IMPORT_AT_ONCE)) {
      // Hashing is slow, so rows with plain passwords are committed, and can be interrupted, in smaller steps.
      const size = staged.some(({ user }) => user.password !== undefined) ? 20 : staged.length;
      for await (const batch of inBatches(staged, size)) {
        this.importer.signal.throwIfAborted();
        const result = await this.deps.imports.writeBatch(
          await this.importer.actor(),
          batch.map(({ user }) => user),
          { onConflict, skipsRejected: true },
        );
        for (const [index, problems] of result.rejected) this.reject(batch[index] as StagedRow, problems);
        for (const key of ['created', 'updated', 'skipped'] as const) counts[key] += result[key];
        this.importer.progress('importing', (batch.at(-1)?.number ?? 0) / this.rows);
      }
    }
    if (counts.created > MAX_IMPORT_AT_ONCE) await this.deps.imports.updateStatistics();
    return counts;
  }

  private reject({ number, line }: RowPlace, problems: readonly Problem[]): void {
    this.importer.invalid(line, problems);
    const reason = problems.map(({ field, text }) => `${field ?? 'row'}: ${text.en}`).join(' ');
    if (!this.distinctReasons.has(reason)) this.distinctReasons.set(reason, reason);
    this.reasons.set(number, this.distinctReasons.get(reason) ?? reason);
  }
}
