import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { build } from 'esbuild';

test('the core, with all that it loads later, is under 15 KB minified and gzipped', async () => {
  const { outputFiles } = await build({
    entryPoints: ['client/dist/index.js'],
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    outdir: 'unwritten',
    write: false,
  });
  // Each chunk by itself, as it is served.
  expect(outputFiles.reduce((bytes, { contents }) => bytes + gzipSync(contents).length, 0)).toBeLessThan(15_000);
});
