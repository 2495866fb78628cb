// Installs the packed client into an app of its own, which has neither graphql nor any of the optional peers.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const APP = `
import { createRollcall, type TypedQuery } from 'rollcall-client';
import { createVerifier } from 'rollcall-client/server';

export async function main(url: string, password: string): Promise<string | undefined> {
  const rollcall = createRollcall({ url });
  const { userErrors } = await rollcall.login({ identifier: 'admin@example.com', password });
  // @ts-expect-error The codes are a closed set.
  if (userErrors[0]?.code === 'NO_SUCH_CODE') return;
  const { sub } = await createVerifier({ url }).verify(await rollcall.getAccessToken());
  const query: TypedQuery<{ user: { email: string } }, { id: string }> = 'query ($id: ID!) { user(id: $id) { email } }';
  // @ts-expect-error The variables are typed.
  if (!sub) await rollcall.request(query, { id: 1 });
  const after = (await rollcall.request<{ changeCursor: string }>('{ changeCursor }')).changeCursor;
  await createRollcall({ url }).login({ identifier: 'admin@example.com', password });
  for await (const change of rollcall.changes({ after, types: ['SESSION_STARTED'] }))
    if (change.__typename === 'SessionChange') return (await rollcall.request(query, { id: change.userId })).user.email;
}
`;

const run = (cwd: string, program: string, ...args: string[]): string =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 2], timeout: 300_000 });

function compile(cwd: string, flags: string[]): void {
  const args = [resolve('node_modules/typescript/bin/tsc'), 'app.ts', '--strict', '--target', 'es2022', ...flags];
  execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });
}

/** Returns the app's folder. */
export function installClient(scratch: string): string {
  const app = join(scratch, 'app');
  mkdirSync(app);
  const packed = run('client', 'npm', 'pack', '--json', '--pack-destination', scratch);
  const [{ filename }] = JSON.parse(packed) as [{ filename: string }];
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(app, 'app.ts'), APP);
  run(app, 'npm', 'install', join(scratch, filename), '--offline', '--no-audit', '--no-fund');
  const installed = readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(installed, ['rollcall-client'], 'The client brought other packages along');

  compile(app, ['--module', 'preserve', '--moduleResolution', 'bundler', '--lib', 'es2022,dom', '--noEmit']);
  const nodeTypes = ['--types', 'node', '--typeRoots', resolve('node_modules/@types')];
  compile(app, ['--module', 'nodenext', '--lib', 'es2022', ...nodeTypes]);
  return app;
}

export function useClient(app: string, url: string, password: string): void {
  const script = "console.log(await (await import('./app.js')).main(...process.argv.slice(1)))";
  const printed = run(app, process.execPath, '--input-type=module', '--eval', script, url, password);
  assert.equal(printed, 'admin@example.com\n');
}
