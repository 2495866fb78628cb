// Bundles src/ into dist/. As 2,400 files, the server would spend most of its start finding and reading them.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, transform, type Plugin } from 'esbuild';
import { licencesIn } from './build-licences.js';

/** These have native code or read their own files, or are loaded only on demand. Node finds them as usual. */
const NOT_BUNDLED = [
  '#client',
  '@faker-js/faker',
  '@node-rs/argon2',
  '@simplewebauthn/server',
  'bcrypt',
  'iconv-lite',
  'oidc-provider',
  'read-excel-file',
  'sharp',
];

/** Libraries import these for options that Rollcall does not use. They would be a fifth of the code that a start reads. */
const NEVER_USED =
  /^(@fastify\/(ajv|fast-json-stringify)-compiler|class-validator|fast-json-stringify|light-my-request)$/;

const leavingOutUnused: Plugin = {
  name: 'leaving-out-unused',
  setup(bundler): void {
    bundler.onResolve({ filter: NEVER_USED }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, ({ path }) => ({
      contents: `module.exports = () => { throw new Error('${path} is not in the bundle'); };`,
    }));
  },
};

/**
 * type-graphql names a type after its class, which a bundler may rename. Keeping names slows the making of each closure,
 * so it is done only in the files that declare types.
 */
const keepingTypeNames: Plugin = {
  name: 'keeping-type-names',
  setup(bundler): void {
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } };
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!/^\s*@(Object|Input|Interface)Type\(/m.test(source)) return undefined;
      return { contents: (await transform(source, { loader: 'ts', keepNames: true, tsconfigRaw })).code };
    });
  },
};

const workers = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.worker.ts'));

rmSync('dist/program', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['main.ts', ...workers].map((path) => `src/${path}`),
  outdir: 'dist',
  outbase: 'src',
  chunkNames: 'program/[name]-[hash]',
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  external: NOT_BUNDLED,
  // CommonJS libraries ask for Node's own modules in this way.
  banner: {
    js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
  },
  plugins: [leavingOutUnused, keepingTypeNames],
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
});
writeFileSync('dist/LICENSES.txt', licencesIn(metafile));
chmodSync('dist/main.js', 0o755);
