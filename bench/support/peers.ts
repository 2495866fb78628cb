import { build, type Plugin } from 'esbuild';

const PEERS = ['plain', 'postgraphile', 'mercurius', 'mercurius-checked', 'bare', 'better-auth'] as const;
export type Peer = (typeof PEERS)[number];

export const compiledPeer = (name: Peer): string => `bench/dist/${name}.js`;

/** Without it, a peer would load all that bench/rollcall.ts exports, which is the whole of Rollcall. */
const onlyWhatIsUsed: Plugin = {
  name: 'only-what-is-used',
  setup(bundler): void {
    bundler.onResolve({ filter: /^\.\.\/src\// }, async ({ path, resolveDir, kind }) => ({
      ...(await bundler.resolve(`./${path}`, { resolveDir, kind })),
      sideEffects: false,
    }));
  },
};

/** To plain JavaScript, so that no measured server runs under a loader. */
export async function compilePeers(): Promise<void> {
  await build({
    entryPoints: PEERS.map((name) => `bench/peers/${name}.ts`),
    outdir: 'bench/dist',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    plugins: [onlyWhatIsUsed],
    logLevel: 'error',
  });
}
