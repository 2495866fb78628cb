// Bundles the pages in web/ into dist/.
import { copyFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

const SHARED: BuildOptions = { bundle: true, minify: true, format: 'esm', logLevel: 'error' };

await build({
  ...SHARED,
  entryPoints: ['web/explorer/explorer.ts', 'web/explorer/index.html'],
  outdir: 'dist/explorer',
  loader: { '.html': 'copy' },
});

const PAGES: BuildOptions = {
  ...SHARED,
  outdir: 'dist/web',
  splitting: true,
  // ALTCHA exports its styles under this condition alone.
  conditions: ['import', 'module'],
  charset: 'utf8',
  target: 'es2022',
  loader: { '.woff2': 'file' },
  chunkNames: 'chunk-[hash]',
  assetNames: 'chunk-[hash]',
};

// Built apart, so that the login page loads nothing for the console's sake.
await build({
  ...PAGES,
  entryPoints: [
    { in: 'web/account/main.tsx', out: 'account' },
    { in: 'web/account/account.css', out: 'account' },
    { in: 'altcha/workers/pbkdf2', out: 'challenge-worker' },
  ],
});
await build({
  ...PAGES,
  entryPoints: [
    { in: 'web/console/main.tsx', out: 'console' },
    { in: 'web/console/console.css', out: 'console' },
  ],
});
// The font's licence has to go wherever the font does.
copyFileSync('node_modules/@fontsource-variable/inter/LICENSE', 'dist/web/font-license.txt');
