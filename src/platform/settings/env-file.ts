import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { errorCode, SetupError } from '../errors.js';
import type { Environment } from './settings.js';

function encodingOf(bytes: Buffer): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return 'utf-16be';
  return 'utf-8';
}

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

  const variables = parse(new TextDecoder(encodingOf(bytes)).decode(bytes));
  const garbled = Object.keys(variables).filter((name) => /[\0\uFFFD]/.test(variables[name] ?? ''));
  if (garbled.length > 0 || (Object.keys(variables).length === 0 && bytes.includes(0))) {
    throw new SetupError(`Cannot decode ${garbled.join(', ') || 'the text'} in ${path}. Save the file as UTF-8.`);
  }
  return variables;
}
