import { createWriteStream } from 'node:fs';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import iconv from 'iconv-lite';
import { SYSTEM } from '../kernel/actor.js';
import { FileImport } from '../modules/transfer/file/file-import.js';
import type { FileImportOptions, Importer, ImportSummary } from '../modules/transfer/file/importer.js';
import { markedEncoding } from '../platform/encodings.js';
import { SetupError } from '../platform/errors.js';
import { readSettingFile } from '../platform/settings/setting-file.js';
import { timeZoneRule } from '../platform/time-zones.js';
import { printable, report, tell } from './output.js';
import { ProgressBar } from './progress-bar.js';
import { withApp } from './with-app.js';

export interface ImportFlags extends Omit<FileImportOptions, 'pepper'> {
  /** A path. */
  hashConfig?: string;
  pepperFile?: string;
  rejects?: string;
  json?: boolean;
}

function describe(summary: ImportSummary, { dryRun }: ImportFlags): string {
  const { rows, created, updated, skipped, invalid, isWritten, ignoredColumns, rejectsFile } = summary;
  const all = rows === 1 ? '1 row' : `${rows} rows`;
  const counts = `${created} created, ${updated} updated, ${skipped} skipped as already there, ${invalid} invalid`;
  const refusal = `Nothing was imported: ${invalid} of ${all} invalid. Correct them, or add --skip-invalid.`;
  return [
    ignoredColumns.length > 0 &&
      `Ignored columns: ${printable(ignoredColumns.join(', '))}. --map "Column=field" takes one in, and --keep-attributes keeps the ordinary ones.`,
    isWritten ? `${all}: ${counts}.` : dryRun ? `Dry run, nothing was written. ${all} would give: ${counts}.` : refusal,
    rejectsFile !== null && `The invalid rows are in ${rejectsFile}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** Secrets come in files, since other users of a machine can read a command line. */
function secretIn(flag: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const bytes = readSettingFile(flag, path);
  const text = iconv.decode(bytes, markedEncoding(bytes) ?? 'utf-8').replace(/[\r\n]+$/, '');
  if (text === '') throw new SetupError(`The file of ${flag} is empty.`);
  return text;
}

export async function importFile(file: string, flags: ImportFlags): Promise<void> {
  if (flags.timeZone !== undefined && typeof timeZoneRule(flags.timeZone) !== 'string') {
    throw new SetupError('--time-zone takes an IANA time zone, such as Europe/Zurich.');
  }
  if (flags.rejects !== undefined && resolve(flags.rejects) === resolve(file))
    throw new SetupError('--rejects must not be the file itself.');

  const options = {
    ...flags,
    hashConfig: secretIn('--hash-config', flags.hashConfig),
    pepper: secretIn('--pepper-file', flags.pepperFile),
  };
  const bar = new ProgressBar();
  const notices = new Set<string>();
  const say = (text: string): void => {
    bar.clear();
    tell(printable(text));
  };
  const importer: Omit<Importer, 'signal'> = {
    actor: () => SYSTEM,
    notice({ en: text }) {
      if (!notices.has(text)) say(text);
      notices.add(text);
    },
    invalid(line, problems) {
      for (const { field, text } of problems) say(`line ${line}, ${field ?? 'row'}: ${text.en}`);
    },
    progress: (stage, done) => bar.show(stage === 'checking' ? 'Checking' : 'Importing', done),
    async saveRejects(extension, rows) {
      const path = flags.rejects ?? `${file === '-' ? 'import' : file}.rejects.${extension}`;
      // The rows may hold passwords.
      await pipeline(rows, createWriteStream(path, { mode: 0o600 }));
      return path;
    },
  };

  const summary = await withApp((app, signal) =>
    new FileImport(app, options, { ...importer, signal }).run(file),
  ).finally(() => bar.clear());
  report(flags, { ...summary, notices: [...notices] }, describe(summary, flags));
  if (summary.invalid > 0 && !flags.skipInvalid) process.exitCode = 1;
}
