import type { FastifyInstance, FastifyReply, FastifyRequest, HTTPMethods } from 'fastify';
import type { RequestContext } from '../../kernel/request-context.js';
import { errorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { describeThrown } from '../../platform/public-error.js';
import { sendPageHeaders } from '../pages/shell.js';
import type { Site } from '../pages/site.js';
import { OAuthError, PATHS, requireIssuer } from './issuer.js';
import type { OpenIdSettings } from './openid.declarations.js';
import type { Endpoints } from './provider/endpoints.js';
import type { Registrations } from './registrations.js';

export const MAX_BODY_BYTES = 50_000;

/** Programs call these, from pages of any origin too. oidc-provider decides on CORS for each application. */
const FOR_PROGRAMS: [HTTPMethods[], string][] = [
  [['GET'], PATHS.discovery],
  [['GET'], PATHS.metadata],
  // RFC 8414 puts the path of an issuer that has one at the end.
  [['GET'], `${PATHS.metadata}/*`],
  [['GET'], PATHS.jwks],
  [['GET', 'POST'], PATHS.userinfo],
  [['POST'], PATHS.token],
  [['POST'], PATHS.introspection],
  [['POST'], PATHS.revocation],
  [['POST'], PATHS.deviceAuthorization],
];

const FOR_BROWSERS = [PATHS.authorization, `${PATHS.authorization}/:id`, PATHS.logout];

const FAILURES: Record<string, [status: number, code: string]> = {
  RATE_LIMITED: [429, 'temporarily_unavailable'],
  UNAVAILABLE: [503, 'temporarily_unavailable'],
};

interface Dependencies extends Pick<Platform<OpenIdSettings>, 'settings' | 'log'> {
  site: Site;
  registrations: Registrations;
  /** Loads oidc-provider when it is first called. */
  endpoints: () => Promise<Endpoints>;
}

function asOAuthError({ log }: Dependencies, thrown: Error, reply: FastifyReply): OAuthError {
  if (thrown instanceof OAuthError) return thrown;
  const { statusCode = 500 } = thrown as { statusCode?: number };
  if (errorCode(thrown)?.startsWith('FST_') && statusCode < 500)
    return new OAuthError(statusCode, 'invalid_request', thrown.message);
  const { message, extensions } = describeThrown(
    thrown,
    { actor: { requestId: reply.request.id }, language: 'en' },
    log,
  );
  if (extensions.code === 'RATE_LIMITED') reply.header('retry-after', extensions.retryAfter);
  return new OAuthError(...(FAILURES[extensions.code] ?? [500, 'server_error']), message);
}

function jsonIn({ body }: FastifyRequest): unknown {
  try {
    return JSON.parse(String(body));
  } catch {
    throw new OAuthError(400, 'invalid_client_metadata', 'The body has to be JSON.');
  }
}

function serveRegistration(server: FastifyInstance, { registrations }: Dependencies): void {
  server.route({
    method: ['POST', 'OPTIONS'],
    url: PATHS.registration,
    bodyLimit: MAX_BODY_BYTES,
    config: { cors: false },
    async handler(request, reply) {
      reply.headers({ 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' });
      if (request.method === 'OPTIONS') return reply.code(204).send();
      return reply.code(201).send(await registrations.register(request.caller.actor, jsonIn(request)));
    },
  });
}

export function serveOpenId(server: FastifyInstance, deps: Dependencies): void {
  const { settings, site, endpoints } = deps;
  server.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );
  server.setErrorHandler((thrown: Error, request, reply) => {
    const { status, code, message: description } = asOAuthError(deps, thrown, reply);
    const isForPerson = FOR_BROWSERS.includes(request.routeOptions.url ?? '') && settings.ACCOUNT_PAGES;
    // The caller is not known yet if the database has failed while their token was looked up.
    if (!isForPerson || !(request.caller as RequestContext | undefined))
      return reply.code(status).send({ error: code, error_description: description });
    const page = { home: 'account', script: 'account', view: 'refusal', refusal: { code, description } } as const;
    return site.send(request, sendPageHeaders(reply).code(status), page);
  });

  for (const [methods, url] of FOR_PROGRAMS) {
    server.route({
      method: [...methods, 'OPTIONS'],
      url,
      bodyLimit: MAX_BODY_BYTES,
      config: { cors: false },
      handler: async (request, reply) => (await endpoints()).answerProgram(request, reply),
    });
  }
  for (const url of FOR_BROWSERS) {
    server.get(url, { exposeHeadRoute: false, config: { cors: false } }, async (request, reply) =>
      (await endpoints()).answerBrowser(request, reply),
    );
  }
  // A browser sends no cookie with another site's form, but it does once it has been redirected.
  for (const url of [PATHS.authorization, PATHS.logout]) {
    server.post<{ Body: Buffer | undefined }>(url, { bodyLimit: MAX_BODY_BYTES }, (request, reply) => {
      const query = new URLSearchParams(request.body?.toString());
      return reply.redirect(`${requireIssuer(settings, request)}${url}?${query.toString()}`, 303);
    });
  }
  if (settings.OPENID_REGISTRATION) serveRegistration(server, deps);
}
