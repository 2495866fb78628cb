import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { onRequestHookHandler } from 'fastify';
import helmet, { contentSecurityPolicy, type HelmetOptions } from 'helmet';

export const ANY_SOURCE: typeof contentSecurityPolicy.dangerouslyDisableDefaultSrc =
  contentSecurityPolicy.dangerouslyDisableDefaultSrc;

/** Helmet's default is to send all of these. Here a policy names those that it wants. */
const NONE: HelmetOptions = {
  contentSecurityPolicy: false,
  crossOriginOpenerPolicy: false,
  crossOriginResourcePolicy: false,
  originAgentCluster: false,
  referrerPolicy: false,
  strictTransportSecurity: false,
  xContentTypeOptions: false,
  xDnsPrefetchControl: false,
  xDownloadOptions: false,
  xFrameOptions: false,
  xPermittedCrossDomainPolicies: false,
  xPoweredBy: false,
  xXssProtection: false,
};

/**
 * A hook that sends the headers of a policy; a route's own hook overrides the server's. Helmet works them out once.
 * Its Fastify plugin does so again for each request, which costs a fifth of the throughput of small reads.
 */
export function securityHeaders(policy: HelmetOptions): onRequestHookHandler {
  const sample = new ServerResponse(new IncomingMessage(new Socket()));
  helmet({ ...NONE, ...policy } as HelmetOptions)(sample.req, sample, () => undefined);
  const headers = { ...sample.getHeaders() };
  return (_request, reply, done) => {
    reply.headers(headers);
    done();
  };
}
