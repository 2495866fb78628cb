#!/usr/bin/env node
import 'reflect-metadata';
import { tell } from './cli/output.js';
import { createProgram } from './cli/program.js';
import { errorCode, SetupError } from './platform/errors.js';

// A reader that leaves, as `head` does, must not kill a process that has a database to stop.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (!['EPIPE', 'EIO'].includes(errorCode(error) ?? '')) throw error;
  });
}

try {
  await createProgram().parseAsync();
} catch (thrown) {
  const { withoutParameters } = await import('./platform/database/database-errors.js');
  const error = withoutParameters(thrown);
  tell(error instanceof SetupError ? error.message : error instanceof Error ? (error.stack ?? '') : String(error));
  process.exitCode = 1;
}
