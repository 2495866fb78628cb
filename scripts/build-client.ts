// Builds client/dist. The few libraries that the client uses are bundled, so that an app installs nothing with it.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesIn } from './build-licences.js';

interface Manifest {
  exports: Record<string, string>;
  peerDependencies: Record<string, string>;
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

writeFileSync('client/dist/LICENSES.txt', licencesIn(metafile));
