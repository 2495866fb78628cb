// Sums a profile of `node --cpu-prof` by the part of the server that each sample belongs to.
import { readFileSync } from 'node:fs';

interface Frame {
  functionName: string;
  url: string;
  lineNumber: number;
}

interface Profile {
  nodes: { id: number; callFrame: Frame; children?: number[] }[];
  samples: number[];
}

/** In percent of the time that the server was busy, largest first. */
export type Shares = [part: string, percent: number][];

const SOCKET_WRITES = /^(writevGeneric|handleWriteReq|writev|writeBuffer|write\w+String)$/;
const PARTS_BY_PACKAGE: Record<string, string> = {
  '@apollo/server': 'Apollo',
  'find-my-way': 'Fastify',
  fastify: 'Fastify',
  'secure-json-parse': 'JSON',
  graphql: 'GraphQL execution',
  'graphql-jit': 'GraphQL execution',
  pino: 'the log',
  'sonic-boom': 'the log',
  postgres: 'the database driver',
};

const modulesByUrl = new Map<string, string[]>();

/** The bundle names each module in a comment above its code. */
function moduleAt({ url, lineNumber }: Frame): string {
  let [modules, current] = [modulesByUrl.get(url), ''];
  modules ??= readFileSync(new URL(url), 'utf8')
    .split('\n')
    .map((line) => (current = /^\/\/ ((?:src|node_modules)\/\S+)$/.exec(line)?.[1] ?? current));
  modulesByUrl.set(url, modules);
  return modules[lineNumber] ?? '';
}

/** Undefined for Node's own code, which counts towards its caller. */
function partOf(frame: Frame): string | undefined {
  if (frame.functionName === '(garbage collector)') return 'garbage collection';
  if (frame.functionName === 'prettyJSONStringify') return 'JSON';
  if (SOCKET_WRITES.test(frame.functionName)) return 'socket writes';
  if (!frame.url.startsWith('file:')) return undefined;
  const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(moduleAt(frame))?.[1];
  return name === undefined ? "Rollcall's own code" : (PARTS_BY_PACKAGE[name] ?? 'other libraries');
}

/** The first half of the samples is left out, as the start and the warm-up. */
export function sharesIn(file: string): Shares {
  const { nodes, samples } = JSON.parse(readFileSync(file, 'utf8')) as Profile;
  const parts = new Map<number, string | undefined>();
  const ofParent = new Map<number, string | undefined>();
  // A node comes before its children.
  for (const { id, callFrame, children = [] } of nodes) {
    if (callFrame.functionName !== '(idle)') parts.set(id, partOf(callFrame) ?? ofParent.get(id));
    for (const child of children) ofParent.set(child, parts.get(id));
  }

  const busy = samples.slice(samples.length / 2).filter((id) => parts.has(id));
  const counts = new Map<string, number>();
  for (const id of busy) {
    const part = parts.get(id) ?? 'Node itself';
    counts.set(part, (counts.get(part) ?? 0) + 1);
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([part, count]) => [part, Math.round((100 * count) / busy.length)]);
}
