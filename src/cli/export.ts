import { exportUsers, type ExportOptions } from '../modules/transfer/export.js';
import { SetupError } from '../platform/errors.js';
import { tell, writeLongOutput } from './output.js';
import { withApp } from './with-app.js';

export interface ExportFlags extends Partial<Omit<ExportOptions, 'signal' | 'beforeBatch'>> {
  output?: string;
}

export async function exportFile(file: string | undefined, flags: ExportFlags): Promise<void> {
  const path = file ?? flags.output ?? '-';
  if (!flags.format && /\.(json|tsv|xlsx?|gz|zip)$/i.test(path))
    throw new SetupError('An export is plain CSV or JSON Lines. Name it .csv or .jsonl, or give --format.');
  const format = flags.format ?? (/\.(jsonl|ndjson)$/i.test(path) ? 'jsonl' : 'csv');
  const count = await withApp((app, signal) =>
    writeLongOutput(path, (output) => exportUsers(app, output, { ...flags, format, signal })),
  );
  tell(`Exported ${count} users.`);
}
