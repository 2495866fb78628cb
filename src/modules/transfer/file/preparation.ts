import { extraRules, type Extras } from '../extras/extras.js';
import type { Reshape, Source, SourceContext, SourceInputs } from '../sources/source.js';
import { sourceMessages } from '../sources/source.messages.js';
import { SOURCE_NAMES, SOURCES } from '../sources/sources.js';
import { FileError } from './file-error.js';
import { csvRecords, possibleLayouts, type CsvLayout } from './formats/csv-records.js';
import type { FileImportOptions, Importer } from './importer.js';
import { recordsOfAnyFormat, type Reading } from './reading.js';
import { SourceFile } from './source-file.js';
import type { Records } from './source-record.js';

const FLAGS: Record<keyof SourceInputs, string> = {
  hashConfig: '--hash-config',
  pepper: '--pepper-file',
  accounts: '--accounts',
};

export interface Prepared {
  reshape: Reshape | undefined;
  /** The groups and roles that the file has apart from its users. */
  declared: Extras[];
}

export function checkSourceName(from: string | undefined): void {
  if (from !== undefined && !SOURCE_NAMES.includes(from))
    throw new FileError(sourceMessages.unknown(SOURCE_NAMES.join(', ')));
}

/** An input that went unused would leave every password wrong. */
function checkInputs({ takes }: Source, given: SourceInputs): void {
  for (const input of Object.keys(FLAGS) as (keyof SourceInputs)[]) {
    if (given[input] === undefined || input === takes) continue;
    throw new FileError(
      sourceMessages.notTaken(FLAGS[input], SOURCES.find((source) => source.takes === input)?.name ?? ''),
    );
  }
}

/** A table without users, whose header is its widest line. */
async function recordsOfTable(file: SourceFile): Promise<Records> {
  const beginning = await file.beginning();
  const [widest] = possibleLayouts(beginning).sort((a, b) => b.header.length - a.header.length) as [CsvLayout];
  return (await recordsOfAnyFormat(file, beginning)) ?? csvRecords(file, widest);
}

/** Lets a source read what it needs before the first row. */
export async function prepareSource(
  { source, records }: Reading,
  options: FileImportOptions,
  importer: Importer,
): Promise<Prepared> {
  const { hashConfig, pepper, withAccess } = options;
  checkInputs(source, options);
  const declared: Extras[] = [];
  // One at a time, so that a name which our rules refuse costs no other. Its members' rows will name it.
  const declare: SourceContext['declare'] = (access) => {
    for (const kind of ['groups', 'roles'] as const) {
      for (const each of (withAccess && access[kind]) || []) {
        const checked = extraRules[kind]([each]);
        if (Array.isArray(checked)) declared.push({ [kind]: checked });
      }
    }
  };

  const limits = { mostBytes: importer.mostAccountBytes, workbookMegabytes: importer.workbookMegabytes };
  const file =
    options.accounts === undefined ? undefined : await SourceFile.open(options.accounts, limits, importer.notice);
  try {
    const accounts = file && (await recordsOfTable(file));
    const reshape = await source.prepare?.({ records, accounts, hashConfig, pepper, withAccess, declare });
    return { reshape: reshape ?? source.reshape, declared };
  } finally {
    await file?.close();
  }
}
