import type { Actor } from '../../../kernel/actor.js';
import type { Problem } from '../../../platform/errors.js';
import type { Platform } from '../../../platform/platform.js';
import { AccessGuard } from '../../access/access-guard.js';
import { OnConflict } from '../conflicts.js';
import { AccessImport } from '../extras/access-import.js';
import { ImportService, type ImportCounts } from '../import.service.js';
import type { ReadColumn } from './columns.js';
import type { DateOrder } from './dates.js';
import type { Notify } from './file-error.js';
import type { ReadingChoices } from './reading.js';
import type { Remark } from './remarks.js';
import type { ReadingOptions } from './source-file.js';

export interface FileImportOptions extends Pick<ReadingOptions, 'encoding'>, ReadingChoices {
  onConflict: OnConflict;
  keepAttributes?: boolean;
  dateOrder?: DateOrder;
  timeZone?: string;
  skipInvalid?: boolean;
  dryRun?: boolean;
}

/** Whoever runs an import: the command, or the route. */
export interface Importer extends Pick<ReadingOptions, 'mostBytes' | 'workbookMegabytes'> {
  /** The most that a gzipped file of accounts may unpack to. It is held in memory. */
  mostAccountBytes?: number;
  /** Asked again for each batch. */
  actor(): Actor | Promise<Actor>;
  signal: AbortSignal;
  notice: Notify;
  /** Called once the file has been read, or has turned out unreadable. */
  columns?(columns: ReadColumn[], source: string): void;
  /** A throw ends the import. */
  invalid(line: number, problems: readonly Problem[]): void;
  progress(stage: 'checking' | 'importing', done: number): void;
  /** Takes all rejected rows, and takes them anew if writing has added some. Returns where they are. */
  saveRejects(extension: string, rows: AsyncIterable<string>): Promise<string>;
  /** Otherwise there is no file of rejects unless users are written. */
  alwaysSavesRejects?: boolean;
}

export interface ImportSummary extends ImportCounts {
  /** As `--from` takes it. */
  source: string;
  /** Those that are people. */
  rows: number;
  invalid: number;
  /** False for a dry run and for a refused file, when the counts say what would have happened. */
  isWritten: boolean;
  ignoredColumns: string[];
  remarks: Remark[];
  rejectsFile: string | null;
}

export interface FileImportServices extends Platform {
  imports: ImportService;
  accessImport: AccessImport;
  guard: AccessGuard;
}
