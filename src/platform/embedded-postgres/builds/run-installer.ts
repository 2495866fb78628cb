import { execFile } from 'node:child_process';
import { basename } from 'node:path';
import { MINUTE } from '../../clock.js';

const PATIENCE = 20 * MINUTE;

/** Runs in the user's environment, which holds the proxy and mirror settings. A failure quotes the last lines. */
export function runInstaller(program: string, args: string[], cwd: string, signal: AbortSignal): Promise<void> {
  // On Windows, npm is a batch file.
  const shell = process.platform === 'win32' && program === 'npm';
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, signal, shell, timeout: PATIENCE, maxBuffer: Infinity }, (error, stdout, stderr) => {
      const lastLines = (stderr.trim() || stdout.trim()).split('\n').slice(-6).join('\n');
      if (error) reject(new Error(`${basename(program)} failed (${error.code ?? error.signal}). ${lastLines}`.trim()));
      else resolve();
    }).stdin?.end();
  });
}
