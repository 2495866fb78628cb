import { authorize } from '../../../kernel/permissions.js';
import { EVERYTHING } from '../../../kernel/rights.js';
import { inBatches } from '../../../platform/batches.js';
import { UserErrorCode } from '../../../platform/errors.js';
import type { Message } from '../../../platform/messages/message.js';
import { WRITE_USERS } from '../../users/users.declarations.js';
import { decideAll, OnConflict, type Decision } from '../conflicts.js';
import { providerFinder, type ProviderFinder } from '../extras/extras-import.js';
import type { Extras } from '../extras/extras.js';
import { MAX_IMPORT_AT_ONCE, type ImportCounts } from '../import.service.js';
import type { ImportedUser } from '../imported-user.js';
import { Overlapping } from '../overlapping.js';
import { cellMessages } from './cell.messages.js';
import { Dates } from './dates.js';
import { fileMessages } from './file.messages.js';
import type { FileImportOptions, FileImportServices, Importer } from './importer.js';
import { prepareSource } from './preparation.js';
import type { Reading } from './reading.js';
import { Rejections } from './rejections.js';
import { Remarks } from './remarks.js';
import { RowReader } from './row-reader.js';
import { SourceFile } from './source-file.js';
import type { Records } from './source-record.js';
import { Staging, type StagedRow } from './staging.js';

export interface CheckParts {
  services: FileImportServices;
  options: FileImportOptions;
  importer: Importer;
  rejections: Rejections;
  staging: Staging;
}

/** The first step of an import: it reads the whole file into staging, and writes nothing. */
export class FileCheck {
  readonly remarks = new Remarks();
  /** The rows that are people. */
  rows = 0;
  /** All rows. */
  records = 0;
  declared: Extras[] = [];

  constructor(private readonly parts: CheckParts) {}

  async stage(file: SourceFile, reading: Reading): Promise<void> {
    const { services, options, importer, rejections, staging } = this.parts;
    const { source, columns } = reading;
    const { reshape, declared } = await prepareSource(reading, options, importer);
    this.declared = declared;
    const now = services.clock();
    const dates = new Dates(options.timeZone ?? source.timeZone, now, importer.notice);
    const reader = new RowReader({
      ...reading,
      reshape,
      dates,
      dateOrder: options.dateOrder,
      keepAttributes: options.keepAttributes,
      now,
    });
    const providerOf = await providerFinder(services.database.orm);

    const additions = new Overlapping();
    try {
      for await (const batch of inBatches(this.validRows(reading.records, reader), MAX_IMPORT_AT_ONCE)) {
        columns.checkAllClear();
        await this.remarkOn(batch, providerOf);
        await additions.add(() => staging.add(batch));
        importer.progress('checking', file.progress);
      }
    } finally {
      await additions.finish();
    }
    columns.checkMappingsUsed();
    columns.checkAllClear();
    for await (const { field, firstLine, ...place } of staging.removeRepeats({
      byStoredUser: options.onConflict === OnConflict.UPDATE,
    }))
      rejections.add(place, [{ code: UserErrorCode.TAKEN, field, text: fileMessages.sameAsLine(firstLine) }]);
  }

  /** Rejects the rows that clash with stored users, and counts what the others would do. */
  async checkConflicts(): Promise<ImportCounts> {
    const { services, options, importer, rejections, staging } = this.parts;
    const counts = { updated: 0, skipped: 0 };
    for await (const batch of staging.batches(MAX_IMPORT_AT_ONCE, { onlyKnown: true })) {
      importer.signal.throwIfAborted();
      const users = batch.map(({ user }) => user);
      const decisions = await this.withinRights(users, await decideAll(services, users, options.onConflict));
      const rejected = batch.filter((row, index) => {
        const decision = decisions[index];
        if (decision?.action === 'reject') rejections.add(row, decision.problems);
        if (decision?.action === 'update') counts.updated += 1;
        if (decision?.action === 'skip') counts.skipped += 1;
        return decision?.action === 'reject';
      });
      await staging.remove(rejected);
    }
    return { created: this.rows - rejections.count - counts.updated - counts.skipped, ...counts };
  }

  /** Only these are gathered into batches. The rules bound their size, where a record may take a megabyte. */
  private async *validRows(records: Records, reader: RowReader): AsyncGenerator<StagedRow> {
    for await (const record of records.read()) {
      this.parts.importer.signal.throwIfAborted();
      const place = { number: ++this.records, line: record.line };
      const read = await reader.read(record);
      if ('problems' in read || read.user) this.rows += 1;
      if ('problems' in read) this.parts.rejections.add(place, read.problems);
      else {
        for (const kind of read.remarks) this.remarks.add(kind, exampleOf(read.user, record.line));
        if (read.user) yield { ...place, user: read.user };
      }
    }
  }

  private async remarkOn(batch: readonly StagedRow[], providerOf: ProviderFinder): Promise<void> {
    const areBarred = await this.parts.services.accessImport.areBarred(batch.map(({ user }) => user));
    for (const [index, { user, line }] of batch.entries()) {
      if (areBarred[index]) this.remarks.add('ownPermissions', exampleOf(user, line));
      const unknown = user.identities?.find((identity) => providerOf(identity) === undefined);
      if (unknown) this.remarks.add('unknownProvider', `${exampleOf(user, line)}: ${unknown.provider}`);
    }
  }

  /** The write would refuse a user with more rights too, but only halfway through the file. */
  private async withinRights(users: readonly ImportedUser[], decisions: readonly Decision[]): Promise<Decision[]> {
    const actor = await this.parts.importer.actor();
    authorize(actor, WRITE_USERS);
    const refused = (text: Message): Decision => ({
      action: 'reject',
      problems: [{ code: UserErrorCode.INVALID, field: null, text }],
    });
    return Promise.all(
      decisions.map(async (decision, index): Promise<Decision> => {
        if (decision.action !== 'update') return decision;
        if (!(await this.parts.services.guard.mayChange(actor, decision.id))) return refused(cellMessages.mayNotChange);
        // It is a way in of which, unlike a new password, the user gets no mail.
        return users[index]?.identities?.length && !actor.identity.rights.has(EVERYTHING)
          ? refused(cellMessages.mayNotLink)
          : decision;
      }),
    );
  }
}

function exampleOf(user: ImportedUser | null, line: number): string {
  return user?.email ?? user?.username ?? `line ${line}`;
}
