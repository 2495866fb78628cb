import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { packageFile } from '../../platform/package-files.js';
import { hashToken } from '../../platform/secrets.js';

const FOLDER = 'dist/web';
const TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
};

interface Asset {
  bytes: Buffer;
  gzipped: Buffer;
  etag: string;
}

async function load(name: string): Promise<Asset> {
  const bytes = await readFile(packageFile(`${FOLDER}/${name}`));
  return { bytes, gzipped: await promisify(gzip)(bytes, { level: 9 }), etag: `W/"${hashToken(bytes.toString())}"` };
}

/** The scripts, styles and fonts that the build makes of `web/`. Each is read and compressed at its first request. */
export function assetHandler(): (
  request: FastifyRequest<{ Params: { name: string } }>,
  reply: FastifyReply,
) => Promise<FastifyReply> {
  let names: Promise<string[]> | undefined;
  const loaded = new Map<string, Promise<Asset>>();

  return async ({ params: { name }, headers }, reply) => {
    if (!(await (names ??= readdir(packageFile(FOLDER)))).includes(name)) {
      reply.callNotFound();
      return reply;
    }
    const loading = loaded.get(name) ?? load(name);
    loaded.set(name, loading);
    const { bytes, gzipped, etag } = await loading;

    // A chunk has its content's hash in its name.
    const cache = name.startsWith('chunk-') ? 'public, max-age=31536000, immutable' : 'no-cache';
    reply.headers({ etag, 'cache-control': cache, vary: 'Origin, Accept-Encoding' });
    if (headers['if-none-match'] === etag) return reply.code(304).send();
    reply.type(TYPES[extname(name)] ?? 'text/plain; charset=utf-8');
    const takesGzip = new Negotiator({ headers }).encoding(['gzip', 'identity']) === 'gzip';
    return takesGzip ? reply.header('content-encoding', 'gzip').send(gzipped) : reply.send(bytes);
  };
}
