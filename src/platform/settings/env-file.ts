import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { decodeText } from '../encodings.js';
import { errorCode, SetupError } from '../errors.js';
import type { Environment } from './settings.js';

/** The variables of a .env file; none if there is no such file. */
export function readEnvFile(path: string): Environment {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return {};
    throw new SetupError(
      `Cannot read ${path} (${errorCode(error) ?? 'unknown error'}). Make it readable, or remove it.`,
    );
  }

  const variables = parse(decodeText(bytes));
  const garbled = Object.keys(variables).filter((name) => /[\0\uFFFD]/.test(variables[name] ?? ''));
  if (garbled.length > 0 || (Object.keys(variables).length === 0 && bytes.includes(0))) {
    throw new SetupError(`Cannot decode ${garbled.join(', ') || 'the text'} in ${path}. Save the file as UTF-8.`);
  }
  return variables;
}
