import { requireHeld } from '../../../kernel/permissions.js';
import { EVERYTHING } from '../../../kernel/rights.js';
import { inBatches } from '../../../platform/batches.js';
import { OnConflict } from '../conflicts.js';
import { MAX_IMPORT_AT_ONCE, type ImportCounts } from '../import.service.js';
import { Overlapping, type TakeTurn } from '../overlapping.js';
import { sourceMessages } from '../sources/source.messages.js';
import { FileCheck } from './file-check.js';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';
import type { FileImportOptions, FileImportServices, Importer, ImportSummary } from './importer.js';
import { checkSourceName } from './preparation.js';
import { readingOf, type Reading } from './reading.js';
import { Rejections } from './rejections.js';
import { rejectedRows } from './rejects.js';
import { describeRemark } from './remarks.js';
import { SourceFile, type Input } from './source-file.js';
import type { Records } from './source-record.js';
import { Staging, type StagedRow } from './staging.js';

/** One import of a file: the whole file is checked into staging, and only then written, a batch at a time. */
export class FileImport {
  private readonly rejections: Rejections;

  constructor(
    private readonly services: FileImportServices,
    private readonly options: FileImportOptions,
    private readonly importer: Importer,
  ) {
    this.rejections = new Rejections(importer);
  }

  async run(input: Input): Promise<ImportSummary> {
    const { services, options, importer, rejections } = this;
    checkSourceName(options.from);
    // The file says which roles there are to be, with which permissions.
    if (options.withAccess) requireHeld(await importer.actor(), [{ permission: EVERYTHING, resource: null }]);
    const { mostBytes, workbookMegabytes, notice } = importer;
    const file = await SourceFile.open(input, { encoding: options.encoding, mostBytes, workbookMegabytes }, notice);
    try {
      const staging = await Staging.open(services);
      try {
        const check = new FileCheck({ services, options, importer, rejections, staging });
        const { records, source, columns } = await this.check(file, check);
        const outcome = await this.finish(records, check, staging);
        const remarks = check.remarks.all;
        for (const remark of remarks) notice(describeRemark(remark));
        return { source: source.name, rows: check.rows, ...outcome, ignoredColumns: columns.ignored, remarks };
      } finally {
        await staging.close();
      }
    } finally {
      await file.close();
    }
  }

  private async check(file: SourceFile, check: FileCheck): Promise<Reading> {
    const { isUsable, ...reading } = await readingOf(file, this.options);
    const { name, title, warning } = reading.source;
    if (title) this.importer.notice(sourceMessages.found(title));
    if (warning) this.importer.notice(warning);
    try {
      if (!isUsable) throw new FileError(fileMessages.noHeader);
      await check.stage(file, reading);
      return reading;
    } finally {
      this.importer.columns?.(reading.columns.read, name);
    }
  }

  private async finish(
    records: Records,
    check: FileCheck,
    staging: Staging,
  ): Promise<ImportCounts & Pick<ImportSummary, 'invalid' | 'isWritten' | 'rejectsFile'>> {
    const { options, importer, rejections } = this;
    const expected = await check.checkConflicts();
    const isWritten = !options.dryRun && (options.skipInvalid === true || rejections.count === 0);
    const saveRejects = (): Promise<string> =>
      importer.saveRejects(records.format, rejectedRows(records, rejections.reasons));

    // Before any user is written, so that an unwritable path stops nothing halfway.
    const rejectedEarly = rejections.count;
    let rejectsFile = rejectedEarly > 0 && (isWritten || importer.alwaysSavesRejects) ? await saveRejects() : null;
    const counts = isWritten ? await this.write(check, staging) : expected;
    if (rejections.count > rejectedEarly) rejectsFile = await saveRejects();
    return { ...counts, invalid: rejections.count, isWritten, rejectsFile };
  }

  private async write({ declared, records }: FileCheck, staging: Staging): Promise<ImportCounts> {
    const { imports, accessImport, database } = this.services;
    const { importer } = this;
    for await (const batch of inBatches(declared, MAX_IMPORT_AT_ONCE)) {
      const actor = await importer.actor();
      await accessImport.create(actor, batch);
      await database.transaction((tx) => accessImport.grant(tx, actor, batch));
    }

    const counts = { created: 0, updated: 0, skipped: 0 };
    const { onConflict } = this.options;
    let written = 0;
    const writeBatch = async (batch: StagedRow[], takeTurn: TakeTurn): Promise<void> => {
      const users = batch.map(({ user }) => user);
      const options = { onConflict, skipsRejected: true, takeTurn };
      const result = await imports.writeBatch(await importer.actor(), users, options);
      for (const [index, problems] of result.rejected) this.rejections.add(batch[index] as StagedRow, problems);
      for (const key of ['created', 'updated', 'skipped'] as const) counts[key] += result[key];
      written = Math.max(written, batch.at(-1)?.number ?? 0);
      importer.progress('importing', written / records);
    };

    const writes = new Overlapping();
    try {
      for await (const staged of staging.batches(MAX_IMPORT_AT_ONCE)) {
        // Hashing is slow, so rows with plain passwords are committed, and can be interrupted, in smaller steps.
        const needsHashing = staged.some(({ user }) => user.password !== undefined);
        for await (const batch of inBatches(staged, needsHashing ? 20 : staged.length)) {
          importer.signal.throwIfAborted();
          await writes.add((takeTurn) => writeBatch(batch, takeTurn));
          // Two batches of updates could each wait for a lock that the other holds.
          if (needsHashing || onConflict === OnConflict.UPDATE) await writes.finish();
        }
      }
    } finally {
      await writes.finish();
    }
    if (counts.created > MAX_IMPORT_AT_ONCE) await imports.updateStatistics();
    return counts;
  }
}
