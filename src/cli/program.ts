import { Command } from 'commander';
import type { ServeFlags } from './serve.js';

/** Each command is loaded only when it runs, so that help is quick. */
export function createProgram(): Command {
  const program = new Command('rollcall')
    .description('A GraphQL user directory with a change stream that never loses an event')
    .showHelpAfterError('Add --help for the commands and their flags.');

  program
    .command('serve')
    .description('run the server')
    .option('--host <address>', 'in place of HOST')
    .option('--port <number>', 'in place of PORT')
    .option('--ops-port <number>', 'in place of OPS_PORT')
    .action(async (flags: ServeFlags) => (await import('./serve.js')).serve(flags));

  program
    .command('schema')
    .description('print the GraphQL schema')
    .action(async () => (await import('./schema.js')).schema());

  return program;
}
