// Installs and builds whatever is missing or out of date. Runs before anything is installed, so it uses Node alone.
// With --peers, it also installs what the benchmark's peers depend on.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Rollcall needs Node 20.19 or later, and this is ${process.version}. Install a newer Node.`);
  process.exit(1);
}

/** @type {(path: string) => string[]} */
function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

/** @param {{ notice: string, inputs: string[], stamp: string, command: string }} step */
function runIfStale({ notice, inputs, stamp, command }) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesAt)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;

  console.error(notice);
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, digest);
}

// Every native part ships prebuilt, so no dependency needs to run code at install time.
const INSTALL = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';

runIfStale({
  notice: 'Installing dependencies…',
  inputs: ['package-lock.json'],
  stamp: 'node_modules/.set-up',
  command: INSTALL,
});
if (process.argv.includes('--peers')) {
  runIfStale({
    notice: "Installing the dependencies of the benchmark's peers…",
    inputs: ['bench/package-lock.json'],
    stamp: 'bench/node_modules/.set-up',
    command: `${INSTALL} --prefix bench`,
  });
}
runIfStale({
  notice: 'Building…',
  inputs: [
    'package-lock.json',
    'tsconfig.json',
    'scripts',
    'src',
    'web',
    'client/src',
    'client/package.json',
    'client/tsconfig.json',
  ],
  stamp: 'dist/.set-up',
  command: 'npm run --silent build',
});
