import { readFileSync } from 'node:fs';
import { errorCode, SetupError } from '../errors.js';

/** The content of the file that a setting names. */
export function readSettingFile(name: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new SetupError(`Cannot read ${path} (${errorCode(error) ?? 'unknown error'}). Correct ${name}, or unset it.`);
  }
}
