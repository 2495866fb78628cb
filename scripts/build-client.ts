// Builds client/dist. The few libraries that the client uses are bundled, so that an app installs nothing with it.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

interface Manifest {
  exports: Record<string, string>;
  peerDependencies: Record<string, string>;
}

function licenceOf(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
  if (file === undefined) throw new Error(`${folder} has no licence file`);
  return `${folder.replace('node_modules/', '')}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

const { exports, peerDependencies } = JSON.parse(readFileSync('client/package.json', 'utf8')) as Manifest;

rmSync('client/dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'client'], { stdio: 'inherit' });
const { metafile } = await build({
  entryPoints: Object.values(exports).map((path) => path.replace('./dist', 'client/src').replace(/js$/, 'ts')),
  outdir: 'client/dist',
  outbase: 'client/src',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  external: Object.keys(peerDependencies),
  metafile: true,
  logLevel: 'error',
});

const bundled = Object.values(metafile.outputs)
  .flatMap(({ inputs }) => Object.keys(inputs))
  .flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
writeFileSync(
  'client/dist/LICENSES.txt',
  ['.', ...new Set(bundled.sort())].map(licenceOf).join('\n---\n\n').replace(/^\./, 'rollcall-client'),
);
