import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import type { Settings } from '../platform/settings/settings.js';

const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1])(:\d+)?$/;

function allowedOrigins({ CORS_ORIGINS, isProduction }: Settings): '*' | (string | RegExp)[] {
  if (CORS_ORIGINS.includes('*')) return '*';
  return CORS_ORIGINS.length > 0 || isProduction ? CORS_ORIGINS : [LOCAL_ORIGIN];
}

/** CORS, the request id and the security headers. A route that serves a page or a picture replaces what it must. */
export async function sendHeaders(server: FastifyInstance, settings: Settings): Promise<void> {
  const headers = {
    'cache-control': 'no-store',
    'content-security-policy': "frame-ancestors 'none'",
    'referrer-policy': 'no-referrer',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    ...(settings.isProduction && { 'strict-transport-security': 'max-age=31536000' }),
  };
  server.addHook('onRequest', (request, reply, done) => {
    reply.headers(headers).header('x-request-id', request.id);
    done();
  });

  const origin = allowedOrigins(settings);
  if (origin.length > 0) await server.register(cors, { origin, exposedHeaders: ['x-request-id'], maxAge: 7200 });
}
