#!/usr/bin/env node
import 'reflect-metadata';
import { tell } from './cli/output.js';
import { createProgram } from './cli/program.js';
import { errorCode } from './platform/errors.js';

// A reader that leaves, as `head` does, must not kill a process that has a database to stop.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (!['EPIPE', 'EIO'].includes(errorCode(error) ?? '')) throw error;
  });
}

try {
  await createProgram().parseAsync();
} catch (thrown) {
  const { message, exitCode } = (await import('./cli/failure.js')).describeFailure(thrown);
  tell(message);
  process.exitCode = exitCode;
}
