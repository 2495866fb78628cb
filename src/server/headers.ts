import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import { ANY_SOURCE, securityHeaders } from '../platform/security-headers.js';
import type { Settings } from '../platform/settings/settings.js';

const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1])(:\d+)?$/;

function allowedOrigins({ CORS_ORIGINS, isProduction }: Settings): '*' | (string | RegExp)[] {
  if (CORS_ORIGINS.includes('*')) return '*';
  return CORS_ORIGINS.length > 0 || isProduction ? CORS_ORIGINS : [LOCAL_ORIGIN];
}

/** CORS, the request id and the security headers. A route that serves a page or a picture has a policy of its own. */
export async function sendHeaders(server: FastifyInstance, settings: Settings): Promise<void> {
  server.addHook(
    'onRequest',
    securityHeaders({
      // Apollo's landing page loads from its makers, so only framing is ruled out here.
      contentSecurityPolicy: { useDefaults: false, directives: { defaultSrc: ANY_SOURCE, frameAncestors: ["'none'"] } },
      xFrameOptions: { action: 'deny' },
      // The other subdomains are the operator's business.
      strictTransportSecurity: settings.isProduction && { includeSubDomains: false },
      referrerPolicy: true,
      xContentTypeOptions: true,
    }),
  );
  server.addHook('onRequest', (request, reply, done) => {
    reply.header('cache-control', 'no-store').header('x-request-id', request.id);
    done();
  });

  const origin = allowedOrigins(settings);
  if (origin.length > 0) await server.register(cors, { origin, exposedHeaders: ['x-request-id'], maxAge: 7200 });
}
