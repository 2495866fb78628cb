import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { SetupError } from '../platform/errors.js';
import { tell } from './output.js';

/** Reads one line, from the terminal or from a pipe. Empty at the end of the input. */
export function ask(question: string, { isSecret = false } = {}): Promise<string> {
  const isTerminal = process.stdin.isTTY;
  const silent = new Writable({ write: (_chunk, _encoding, done): void => done() });
  const reader = createInterface({ input: process.stdin, output: silent, terminal: isTerminal && isSecret });
  process.stderr.write(question);
  return new Promise<string>((resolve) => reader.once('line', resolve).once('close', () => resolve(''))).finally(() => {
    reader.close();
    if (isSecret || !isTerminal) tell('');
  });
}

export async function confirm(consequence: string, { yes }: { yes?: boolean }): Promise<void> {
  if (yes || /^y(es)?$/i.test((await ask(`${consequence} Go on? [y/N] `)).trim())) return;
  throw new SetupError('Nothing was changed. --yes skips the question.');
}
