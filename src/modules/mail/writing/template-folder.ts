import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { MailTemplate } from '../../../kernel/module.js';
import { decodeText } from '../../../platform/encodings.js';
import { errorCode, SetupError } from '../../../platform/errors.js';
import { readSettingFile } from '../../../platform/settings/setting-file.js';
import { faultsOf } from './template-check.js';

const SETTING = 'MAIL_TEMPLATES_DIR';

/** Hidden entries are left out: editors and Kubernetes put their own there. */
function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !name.startsWith('.'));
  } catch (error) {
    throw new SetupError(
      `Cannot read the folder ${folder} (${errorCode(error) ?? 'unknown error'}). Correct ${SETTING}, or unset it.`,
    );
  }
}

/** The operator's templates, by the names of their files. Throws one error that lists every fault. */
export function loadTemplates(folder: string | undefined, declared: readonly MailTemplate[]): Map<string, string> {
  const sources = new Map<string, string>();
  if (folder === undefined) return sources;

  const faults = filesIn(folder).flatMap((file) => {
    const read = (): string => {
      const source = decodeText(readSettingFile(SETTING, join(folder, file))).replaceAll('\r\n', '\n');
      sources.set(file, source);
      return source;
    };
    return faultsOf(file, read, declared).map((fault) => `\n  - ${file}: ${fault}`);
  });
  if (faults.length > 0) throw new SetupError(`Correct the templates in ${folder} (${SETTING}):${faults.join('')}`);
  return sources;
}
