import { Command, InvalidArgumentError, Option } from 'commander';
import { VERSION } from '../platform/package-files.js';
import type { ExportFlags } from './export.js';
import type { ImportFlags } from './import.js';
import type { MirrorFlags } from './mirror/mirror.js';
import { report, type JsonFlag } from './output.js';
import type { QueryFlags } from './remote/query.js';
import type { RemoteFlags } from './remote/saved-login.js';
import type { WatchFlags } from './remote/watch.js';
import type { SeedFlags } from './seed.js';
import type { ServeFlags } from './start.js';

const JSON_FLAG = ['--json', 'print the result as JSON'] as const;
const YES = ['-y, --yes', 'do not ask first'] as const;
const ALLOW_PRODUCTION = ['--allow-production', 'do it although NODE_ENV is production'] as const;
const PASSWORD_STDIN = ['--password-stdin', 'read the password, instead of generating one'] as const;
const URL_FLAG = ['--url <url>', "default: ROLLCALL_URL, the login's server, or http://127.0.0.1:4000"] as const;
const USAGE_ERROR = 2;

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function seconds(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 to 9999.');
  return Number(text);
}

function addServerCommands(program: Command): void {
  program
    .command('serve')
    .description('run the server')
    .option('--host <address>', 'in place of HOST')
    .option('--port <number>', 'in place of PORT')
    .option('--ops-port <number>', 'in place of OPS_PORT')
    .action(async (flags: ServeFlags) => (await import('./start.js')).start(flags));
  program
    .command('config')
    .description('check the settings')
    .command('check')
    .description('try the settings, PostgreSQL, Redis and SMTP as serve would use them')
    .option(...JSON_FLAG)
    .action(async (flags: JsonFlag) => (await import('./config-check.js')).checkConfiguration(flags));
  program
    .command('schema')
    .description('print the GraphQL schema')
    .option('--subgraph', 'as a federation subgraph, for composing a supergraph')
    .action(async (flags: { subgraph?: boolean }) => (await import('./schema.js')).schema(flags));
  program
    .command('version')
    .description('print the version')
    .option(...JSON_FLAG)
    .action((flags: JsonFlag) => report(flags, { version: VERSION }, VERSION));
}

function addAdminCommands(program: Command): void {
  const admin = program.command('admin').description('create an administrator, or let one back in');
  admin
    .command('create')
    .description('create a new user who is an administrator')
    .argument('<email>', 'one that no user has')
    .option(...PASSWORD_STDIN)
    .option(...JSON_FLAG)
    .action(async (email: string, flags: JsonFlag) => (await import('./admin.js')).createAdministrator(email, flags));
  admin
    .command('set-password')
    .description("replace an administrator's password, and end their sessions")
    .argument('<identifier>', 'an email or a username')
    .option(...PASSWORD_STDIN)
    .option(...JSON_FLAG)
    .action(async (identifier: string, flags: JsonFlag) =>
      (await import('./admin.js')).setAdministratorPassword(identifier, flags),
    );
  admin
    .command('remove-second-factor')
    .description("remove an administrator's second factor, and end their sessions")
    .argument('<identifier>', 'an email or a username')
    .option(...JSON_FLAG)
    .action(async (identifier: string, flags: JsonFlag) =>
      (await import('./admin.js')).removeAdministratorSecondFactor(identifier, flags),
    );
}

function addDatabaseCommands(program: Command): void {
  program
    .command('migrate')
    .description('bring the database up to date, as serve does')
    .option(...JSON_FLAG)
    .action(async (flags: JsonFlag) => (await import('./migrate.js')).runMigrations(flags))
    .command('status')
    .description('list the applied and the pending migrations')
    .option(...JSON_FLAG)
    .action(async (_: unknown, command: Command) =>
      (await import('./migrate.js')).showMigrations(command.optsWithGlobals()),
    );
  addAdminCommands(program);

  const db = program.command('db').description('reset, back up, restore or re-encrypt the database');
  db.command('reset')
    .description("delete all of Rollcall's data")
    .option(...YES)
    .option(...ALLOW_PRODUCTION)
    .action(async (flags: object) => (await import('./db-reset.js')).resetDatabase(flags));
  db.command('backup')
    .description('write all data, as of one moment')
    .argument('<file>', 'where to, or - for standard output')
    .action(async (file: string) => (await import('./db-backup.js')).backUp(file));
  db.command('restore')
    .description("replace Rollcall's data by a backup's")
    .argument('<file>', 'the backup')
    .option(...YES)
    .action(async (file: string, flags: object) => (await import('./db-backup.js')).restore(file, flags));
  db.command('reencrypt')
    .description('encrypt under SECRET_KEY whatever is still under one of FORMER_SECRET_KEYS')
    .option(...JSON_FLAG)
    .action(async (flags: JsonFlag) => (await import('./db-reencrypt.js')).reencrypt(flags));
  db.command('renew-epoch')
    .description('expire all change cursors, so that every reader has to resync')
    .option(...YES)
    .action(async (flags: object) => (await import('./db-reset.js')).renewEpoch(flags));
}

function addTransferCommands(program: Command): void {
  program
    .command('import')
    .description("import users from a spreadsheet, CSV, JSON, LDIF or another product's export")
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
    .option('--from <source>', 'the product that wrote it, such as keycloak (default: recognised)')
    .option('--hash-config <file>', 'for Firebase: the password hash parameters, as its console shows them')
    .option('--accounts <file>', 'for better-auth: its account table')
    .option('--pepper-file <file>', "for Devise: a file that holds the app's pepper")
    .option('--with-access', 'also import groups, roles and memberships')
    .option('--keep-attributes', 'keep the columns that have no field in appMetadata')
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
    .option('--with-credentials', 'include the hashes, TOTP secrets and linked identities')
    .option('--with-access', 'include groups and roles')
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

function addRemoteCommands(program: Command): void {
  const asCaller = (name: string): Command =>
    program
      .command(name)
      .option(...URL_FLAG)
      .option('--token <token>', 'an API key or access token, in place of the login (default: ROLLCALL_TOKEN)');

  program
    .command('login')
    .description('log in, with the password from the terminal or standard input, or in a browser')
    .argument('[identifier]', 'an email or a username')
    .option(...URL_FLAG)
    .option('--code <code>', 'for a second factor')
    .addOption(new Option('--browser', 'log in on a page, by any method').conflicts('code'))
    .action(async (identifier: string | undefined, flags: RemoteFlags & { browser?: boolean }, command: Command) => {
      if ((identifier === undefined) !== (flags.browser === true))
        command.error('error: give either an email or a username, or --browser', { exitCode: USAGE_ERROR });
      const { login, loginByBrowser } = await import('./remote/login.js');
      await (identifier === undefined ? loginByBrowser(flags) : login(identifier, flags));
    });
  program
    .command('logout')
    .description('end the saved session')
    .action(async () => (await import('./remote/login.js')).logout());
  asCaller('whoami')
    .description('say who the commands run as')
    .option(...JSON_FLAG)
    .action(async (flags: RemoteFlags) => (await import('./remote/login.js')).whoami(flags));
  asCaller('query')
    .description('run any GraphQL operation')
    .argument('[file]', 'the operation, or - for standard input', '-')
    .option('--variables <json>', 'its variables')
    .option('--operation <name>', 'which one, if the file has several')
    .option('--anonymous', 'run it as a stranger')
    .option('--json', 'print the result on one line')
    .action(async (file: string, flags: QueryFlags) => (await import('./remote/query.js')).runQuery(file, flags));
  asCaller('watch')
    .description('print changes as JSON Lines, reconnecting as needed')
    .option('--cursor-file <file>', 'resume from this file, and keep it up to date')
    .option('--after <cursor>', 'where to start without such a file (default: now)')
    .option('--user-id <id>', "only this user's changes")
    .option('--kinds <list>', 'only these kinds, such as created,deleted')
    .addOption(
      new Option('--types <list>', "not users' changes alone: all, or types such as member_added").conflicts('kinds'),
    )
    .addOption(
      new Option('--consumer <name>', 'read as this consumer, whose place the server keeps').conflicts([
        'cursorFile',
        'after',
        'userId',
        'kinds',
        'types',
      ]),
    )
    .action(async (flags: WatchFlags) => (await import('./remote/watch.js')).watch(flags));
  asCaller('mirror')
    .description("keep users, groups and roles in the app's own database; needs users:read and access:read")
    .option('--to <url>', "the app's PostgreSQL database (default: ROLLCALL_MIRROR_URL)")
    .option('--once', 'catch up and exit')
    .option('--lease <seconds>', 'how long a standby waits if this copy dies', seconds, 10)
    .action(async (flags: MirrorFlags) => (await import('./mirror/mirror.js')).mirror(flags));
  asCaller('smoke')
    .description('try a deployment end to end, and clean up; needs users:read, users:write and users:erase')
    .option(...JSON_FLAG)
    .action(async (flags: RemoteFlags) => (await import('./remote/smoke.js')).smoke(flags));
}

/** Each command is loaded only when it runs, so that help is quick. */
export function createProgram(): Command {
  const program = new Command('rollcall')
    .description('A GraphQL user directory with a change stream that never loses an event')
    .version(VERSION)
    .showHelpAfterError('Add --help for the commands and their flags.')
    .addHelpText(
      'after',
      '\nSettings come from the environment and .env.\nExit codes: 0 done, 1 failed, 2 wrong usage, 130 interrupted.',
    )
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : USAGE_ERROR));

  addServerCommands(program.commandsGroup('Server:'));
  addDatabaseCommands(program.commandsGroup('On the database, with the server running or not:'));
  addTransferCommands(program);
  addRemoteCommands(program.commandsGroup('Against a running server:'));
  return program;
}
