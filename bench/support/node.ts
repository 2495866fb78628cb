// The Node that every measured server runs on. The peers need a newer one than Rollcall does.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { condaDownload, installOnce } from '../rollcall.js';

const MAJOR = 22;
const REMEDY = `Set BENCH_NODE to the path of Node ${MAJOR} or later`;

function namedNode(program: string): string {
  // The servers get no PATH, so they need the full path.
  const { stdout, error } = spawnSync(program, ['-p', 'process.versions.node + " " + process.execPath'], {
    encoding: 'utf8',
  });
  const [, major, path] = /^(\d+)\S* (.*)/.exec(error ? '' : stdout) ?? [];
  if (path && Number(major) >= MAJOR) return path;
  throw new Error(`${program} is ${major ? `Node ${major}` : 'not Node'}. ${REMEDY}, or unset it.`);
}

export async function findNode(): Promise<string> {
  if (process.env.BENCH_NODE) return namedNode(process.env.BENCH_NODE);
  const download = condaDownload('nodejs', MAJOR);
  if (!download) throw new Error(`${REMEDY}, or install micromamba to get it from conda-forge.`);
  return join(await installOnce(download, console.error), 'bin/node');
}
