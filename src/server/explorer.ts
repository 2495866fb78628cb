import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { packageFile } from '../platform/package-files.js';
import { securityHeaders } from '../platform/security-headers.js';

const FILES = [
  { url: '/explorer', file: 'index.html', type: 'text/html' },
  { url: '/explorer/explorer.js', file: 'explorer.js', type: 'text/javascript' },
  { url: '/explorer/explorer.css', file: 'explorer.css', type: 'text/css' },
];

/** The page holds tokens, so it may load from and talk to this server alone. */
const onRequest = securityHeaders({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: ["'self'"],
      styleSrc: ["'self'", "'unsafe-inline'"],
      fontSrc: ['data:'],
      imgSrc: ['data:'],
      frameAncestors: ["'none'"],
    },
  },
});

/** GraphiQL, bundled at build time so that it needs no internet. */
export function serveExplorer(server: FastifyInstance): void {
  for (const { url, file, type } of FILES) {
    server.get(url, { onRequest }, async (_request, reply) => {
      reply
        .type(`${type}; charset=utf-8`)

        .header('cache-control', 'no-cache');
      return readFile(packageFile(`dist/explorer/${file}`));
    });
  }
  server.get('/', (_request, reply) => reply.redirect('explorer'));
  server.get('/explorer/', (_request, reply) => reply.redirect('../explorer'));
}
