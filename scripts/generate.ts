// Writes the files that derive from the code. With --check, fails if any of them was out of date.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { apiReference } from './api-reference.js';
import { enumValues, typedOperations, typedQueries } from './typed-operations.js';

const run = (...args: string[]): string =>
  execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['inherit', 'pipe', 2] });
const outdated: string[] = [];

function write(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  writeFileSync(path, text);
  outdated.push(path);
}

function generateMigration(): void {
  const migrations = (): string[] => (existsSync('drizzle') ? readdirSync('drizzle') : []);
  const before = migrations();
  const name = process.argv.find((argument) => argument.startsWith('--name='));
  const output = run('node_modules/drizzle-kit/bin.cjs', 'generate', ...(name ? [name] : []));
  const added = migrations().filter((file) => !before.includes(file));
  // drizzle-kit exits with 0 even when it cannot load the tables.
  if (added.length === 0 && !output.includes('No schema changes')) throw new Error(`drizzle-kit failed:\n${output}`);
  outdated.push(...added.map((file) => `drizzle/${file}`));
}

const schema = run('dist/main.js', 'schema');
write('schema.graphql', schema);
write('docs/api.md', apiReference(schema));
for (const folder of ['src/cli/remote', 'src/cli/mirror'])
  write(`${folder}/operations.generated.ts`, await typedOperations(folder, schema));
write('client/src/operations.generated.ts', await typedQueries('client/src', schema, './documents.js'));
write('web/account/operations.generated.ts', await typedQueries('web/account', schema, 'rollcall-client'));
write(
  'web/console/operations.generated.ts',
  (await typedQueries('web/console', schema, 'rollcall-client')) +
    enumValues(schema, ['AuditAction', 'ChangeType', 'InvitationStatus']),
);
generateMigration();

for (const path of outdated) console.log(`Wrote ${path}`);
if (process.argv.includes('--check') && outdated.length > 0) {
  console.error('These files did not match the code. Review and commit them.');
  process.exitCode = 1;
}
