import { Command, InvalidArgumentError, Option } from 'commander';
import type { ExportFlags } from './export.js';
import type { ImportFlags } from './import.js';
import type { SeedFlags } from './seed.js';
import type { ServeFlags } from './serve.js';

const JSON_FLAG = ['--json', 'print the result as JSON'] as const;
const ALLOW_PRODUCTION = ['--allow-production', 'do it although NODE_ENV is production'] as const;

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function addTransferCommands(program: Command): void {
  program
    .command('import')
    .description('import users from CSV, TSV, JSON or JSON Lines')
    .argument('<file>', 'the file, or - for standard input')
    .addOption(
      new Option('--on-conflict <action>', 'for a user who is already there')
        .choices(['skip', 'update', 'fail'])
        .default('skip'),
    )
    .option(
      '--map <Column=field>',
      'what a column means; repeat it for several',
      (each, all: string[]) => [...all, each],
      [],
    )
    .option('--skip-invalid', 'import the valid rows, and write the others to a file')
    .option('--rejects <file>', 'that file (default: next to the input)')
    .option('--dry-run', 'only report')
    .addOption(new Option('--date-order <order>', 'for dates such as 03/04/2024').choices(['dmy', 'mdy']))
    .option('--time-zone <zone>', 'for times without an offset (default: UTC)')
    .option('--encoding <name>', 'such as windows-1250 (default: detected)')
    .option(...JSON_FLAG)
    .action(async (file: string, flags: ImportFlags) => (await import('./import.js')).importFile(file, flags));

  program
    .command('export')
    .description('write all users, as of one moment')
    .argument('[file]', 'where to (default: standard output)')
    .option('-o, --output <file>', 'the same as the argument')
    .addOption(new Option('--format <format>', "default: by the file's extension, else csv").choices(['csv', 'jsonl']))
    .option('--with-password-hashes', 'include the hashes')
    .option('--include-deleted', 'include deleted users')
    .action(async (file: string | undefined, flags: ExportFlags) =>
      (await import('./export.js')).exportFile(file, flags),
    );

  program
    .command('seed')
    .description('add made-up users, the same ones for the same seed')
    .option('--users <count>', 'how many', wholeNumber, 100)
    .option('--seed <number>', 'which ones', wholeNumber, 1)
    .option('--password <password>', 'give them all this password (default: none)')
    .option(...ALLOW_PRODUCTION)
    .option(...JSON_FLAG)
    .action(async (flags: SeedFlags) => (await import('./seed.js')).seed(flags));
}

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

  addTransferCommands(program);
  return program;
}
