import { SYSTEM } from '../../../kernel/actor.js';
import { inBatches } from '../../../platform/batches.js';
import { SetupError, UserErrorCode, type Problem } from '../../../platform/errors.js';
import type { Platform } from '../../../platform/platform.js';
import { decideAll, OnConflict } from '../conflicts.js';
import { MAX_IMPORT_AT_ONCE, type ImportCounts, type ImportService } from '../import.service.js';
import { transferMessages } from '../transfer.messages.js';
import { Columns } from './columns.js';
import { csvRecords } from './csv-records.js';
import { Dates, type DateOrder } from './dates.js';
import { jsonRecords } from './json-records.js';
import { writeRejects } from './rejects.js';
import { RowReader } from './row-reader.js';
import { SourceFile } from './source-file.js';
import type { Records } from './source-record.js';
import { Staging, type RowPlace, type StagedRow } from './staging.js';

export interface FileImportOptions {
  onConflict: OnConflict;
  map: string[];
  encoding?: string;
  dateOrder?: DateOrder;
  timeZone?: string;
  skipInvalid?: boolean;
  dryRun?: boolean;
  /** Where the rejected rows go, given the extension that suits them. */
  rejectsPath(extension: string): string;
  signal: AbortSignal;
}

export interface ImportReporter {
  /** Something that was assumed. It may be repeated. */
  notice(text: string): void;
  invalid(line: number, field: string | null, reason: string): void;
  progress(stage: string, done: number): void;
}

export interface ImportSummary extends ImportCounts {
  rows: number;
  invalid: number;
  /** False for a dry run and for a refused file, when the counts say what would have happened. */
  isWritten: boolean;
  ignoredColumns: string[];
  rejectsFile: string | null;
}

/** One run of `rollcall import`: the whole file is checked into staging, and only then written, a batch at a time. */
export class FileImport {
  /** By the row's number. */
  private readonly reasons = new Map<number, string>();
  /** Most rejected rows share a few reasons, and a million copies of one would fill the memory. */
  private readonly distinctReasons = new Map<string, string>();
  private rows = 0;

  constructor(
    private readonly deps: Platform & { imports: ImportService },
    private readonly options: FileImportOptions,
    private readonly reporter: ImportReporter,
  ) {}

  async run(path: string): Promise<ImportSummary> {
    const columns = new Columns(this.options.map);
    const source = await SourceFile.open(path, this.options.encoding, (text) => this.reporter.notice(text));
    try {
      const beginning = await source.beginning();
      if (!beginning.trim()) throw new SetupError('The file is empty.');
      const records = /^\s*(\{\s*["}]|\[\s*[{\]])/.test(beginning)
        ? jsonRecords(source, beginning)
        : csvRecords(source, beginning, columns.testHeader);
      for (const name of records.header ?? []) if (name) columns.meaningOf(name);

      const staging = await Staging.open(this.deps);
      try {
        await this.stage(source, records, columns, staging);
        return { ...(await this.finish(records, staging)), ignoredColumns: columns.ignored };
      } finally {
        await staging.close();
      }
    } finally {
      await source.close();
    }
  }

  private async stage(source: SourceFile, records: Records, columns: Columns, staging: Staging): Promise<void> {
    const { dateOrder, timeZone, signal } = this.options;
    const now = this.deps.clock();
    const dates = new Dates(timeZone, now, (text) => this.reporter.notice(text));
    const reader = new RowReader({ records, columns, dates, dateOrder, now });

    for await (const batch of inBatches(records.read(), MAX_IMPORT_AT_ONCE)) {
      signal.throwIfAborted();
      const valid: StagedRow[] = [];
      for (const record of batch) {
        const place = { number: ++this.rows, line: record.line };
        const user = await reader.read(record);
        if (Array.isArray(user)) this.reject(place, user);
        else valid.push({ ...place, user });
      }
      await staging.add(valid);
      this.reporter.progress('Checking', source.progress);
    }
    columns.checkMappingsUsed();
    for await (const { field, firstLine, ...place } of staging.removeRepeats({
      byStoredUser: this.options.onConflict === OnConflict.UPDATE,
    })) {
      this.reject(place, [{ code: UserErrorCode.TAKEN, field, text: transferMessages.sameAs(`line ${firstLine}`) }]);
    }
  }

  private async finish(records: Records, staging: Staging): Promise<Omit<ImportSummary, 'ignoredColumns'>> {
    const { skipInvalid, dryRun } = this.options;
    const expected = await this.checkConflicts(staging);
    const isWritten = !dryRun && (skipInvalid === true || this.reasons.size === 0);
    const rejectsFile = isWritten ? this.options.rejectsPath(records.header ? 'csv' : 'jsonl') : '';
    const saveRejects = (): Promise<void> => writeRejects(rejectsFile, records, this.reasons);

    // Before any user is written, so that an unwritable path stops nothing halfway.
    const rejectedEarly = this.reasons.size;
    if (isWritten && rejectedEarly > 0) await saveRejects();
    const counts = isWritten ? await this.write(staging) : expected;
    if (this.reasons.size > rejectedEarly) await saveRejects();

    const { size: invalid } = this.reasons;
    return {
      rows: this.rows,
      ...counts,
      invalid,
      isWritten,
      rejectsFile: isWritten && invalid > 0 ? rejectsFile : null,
    };
  }

  /** Rejects the rows that clash with stored users, and counts what the others would do. */
  private async checkConflicts(staging: Staging): Promise<ImportCounts> {
    const counts = { updated: 0, skipped: 0 };
    for await (const batch of staging.batches(MAX_IMPORT_AT_ONCE, { onlyKnown: true })) {
      this.options.signal.throwIfAborted();
      const decisions = await decideAll(
        this.deps,
        batch.map(({ user }) => user),
        this.options.onConflict,
      );
      const rejected = batch.filter((row, index) => {
        const decision = decisions[index];
        if (decision?.action === 'reject') this.reject(row, decision.problems);
        if (decision?.action === 'update') counts.updated += 1;
        if (decision?.action === 'skip') counts.skipped += 1;
        return decision?.action === 'reject';
      });
      await staging.remove(rejected);
    }
    return { created: this.rows - this.reasons.size - counts.updated - counts.skipped, ...counts };
  }

  private async write(staging: Staging): Promise<ImportCounts> {
    const { onConflict, signal } = this.options;
    const counts = { created: 0, updated: 0, skipped: 0 };
    for await (const staged of staging.batches(MAX_IMPORT_AT_ONCE)) {
      // Hashing is slow, so rows with plain passwords are committed, and can be interrupted, in smaller steps.
      const size = staged.some(({ user }) => user.password !== undefined) ? 20 : staged.length;
      for await (const batch of inBatches(staged, size)) {
        signal.throwIfAborted();
        const result = await this.deps.imports.writeBatch(
          SYSTEM,
          batch.map(({ user }) => user),
          { onConflict, skipsRejected: true },
        );
        for (const [index, problems] of result.rejected) this.reject(batch[index] as StagedRow, problems);
        for (const key of ['created', 'updated', 'skipped'] as const) counts[key] += result[key];
        this.reporter.progress('Importing', (batch.at(-1)?.number ?? 0) / this.rows);
      }
    }
    if (counts.created > MAX_IMPORT_AT_ONCE) await this.deps.imports.updateStatistics();
    return counts;
  }

  private reject({ number, line }: RowPlace, problems: readonly Problem[]): void {
    for (const { field, text } of problems) this.reporter.invalid(line, field, text.en);
    const reason = problems.map(({ field, text }) => `${field ?? 'row'}: ${text.en}`).join(' ');
    if (!this.distinctReasons.has(reason)) this.distinctReasons.set(reason, reason);
    this.reasons.set(number, this.distinctReasons.get(reason) ?? reason);
  }
}
