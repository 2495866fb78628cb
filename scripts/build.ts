// Compiles src/ and bundles the explorer page into dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
chmodSync('dist/main.js', 0o755);

await build({
  entryPoints: ['web/explorer/explorer.ts', 'web/explorer/index.html'],
  outdir: 'dist/explorer',
  bundle: true,
  minify: true,
  format: 'esm',
  loader: { '.html': 'copy' },
  logLevel: 'error',
});
