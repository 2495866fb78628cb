import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { onRequestHookHandler } from 'fastify';
import helmet, { contentSecurityPolicy, type HelmetOptions } from 'helmet';

export const ANY_SOURCE: typeof contentSecurityPolicy.dangerouslyDisableDefaultSrc =
  contentSecurityPolicy.dangerouslyDisableDefaultSrc;

/** Helmet's default is to send all of these. Here a policy names those that it wants. */
const NONE = {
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
} as const;

/** Without Helmet's aliases, whose combinations take the type checker twenty seconds. */
type Policy = Pick<HelmetOptions, keyof typeof NONE>;

/**
 * A hook that sends the headers of a policy; a route's own hook overrides the server's. Helmet works them out once.
 * Its Fastify plugin does so again for each request, which costs a fifth of the throughput of small reads.
 */
export function securityHeaders(policy: Policy): onRequestHookHandler {
  const sample = new ServerResponse(new IncomingMessage(new Socket()));
  helmet({ ...NONE, ...policy })(sample.req, sample, () => undefined);
  const headers = { ...sample.getHeaders() };
  return (_request, reply, done) => {
    reply.headers(headers);
    done();
  };
}
