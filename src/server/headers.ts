import cors, { type FastifyCorsOptions, type FastifyCorsOptionsDelegateCallback } from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import { isTrustedOrigin } from '../platform/origins.js';
import { ANY_SOURCE, securityHeaders } from '../platform/security-headers.js';
import type { Settings } from '../platform/settings/settings.js';

/** Only a trusted origin may send the session's cookie. */
function corsFor(settings: Settings, origin: string | undefined): FastifyCorsOptions {
  const shared = { exposedHeaders: ['x-request-id'], maxAge: 7200 };
  if (origin !== undefined && isTrustedOrigin(settings, origin))
    return { ...shared, origin: [origin], credentials: true };
  return { ...shared, origin: settings.CORS_ORIGINS.includes('*') ? '*' : [] };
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

  if (settings.isProduction && settings.CORS_ORIGINS.length === 0) return;
  await server.register(cors, {
    delegator: ({ headers }, done): void => done(null, corsFor(settings, headers.origin)),
  } satisfies { delegator: FastifyCorsOptionsDelegateCallback });
}
