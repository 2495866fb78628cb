import { ServerResponse, type IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Provider, type KoaContextWithOIDC } from 'oidc-provider';
import type { Actor } from '../../../kernel/actor.js';
import type { Session } from '../../sessions/sessions.table.js';

/** Only `resume` reaches the browser. It ties a login's last step to the browser that began it. */
export const COOKIE_NAMES = { session: 'session', interaction: 'interaction', resume: 'rollcall_authorization' };

const PASSED_HEADERS = ['authorization', 'origin', 'access-control-request-method', 'access-control-request-headers'];

/** One request to oidc-provider, with what Rollcall knows of its caller. */
export interface Exchange {
  actor: Actor;
  /** The browser's session, by Rollcall's own cookie. */
  session: Session | null;
  path: string;
  /** The query of a GET, or the form of a POST. */
  params: URLSearchParams;
  context?: KoaContextWithOIDC;
  /** What oidc-provider has refused the request with, or has failed with. */
  error?: Error;
}

const exchanges = new WeakMap<IncomingMessage, Exchange>();

export function exchangeOf(context: KoaContextWithOIDC | undefined = Provider.ctx): Exchange {
  const exchange = context && exchanges.get(context.req);
  if (!exchange) throw new Error('oidc-provider was called outside a request');
  return exchange;
}

/** oidc-provider builds its URLs from the request, so this one says that it came to the issuer. */
function messageFor(issuer: URL, request: FastifyRequest, { session, path, params }: Exchange): IncomingMessage {
  const isPost = request.method === 'POST';
  const form = Buffer.from(isPost ? params.toString() : '');
  const cookies = {
    [COOKIE_NAMES.session]: session?.id,
    [COOKIE_NAMES.resume]: parse(request.headers.cookie ?? '')[COOKIE_NAMES.resume],
  };
  const headers = {
    ...Object.fromEntries(Object.entries(request.headers).filter(([name]) => PASSED_HEADERS.includes(name))),
    ...(isPost && { 'content-type': 'application/x-www-form-urlencoded', 'content-length': String(form.length) }),
    host: issuer.host,
    'x-forwarded-proto': issuer.protocol.slice(0, -1),
    accept: 'application/json',
    cookie: Object.entries(cookies)
      .flatMap(([name, value]) => (value ? serialize(name, value) : []))
      .join('; '),
  };
  return Object.assign(Readable.from([form], { objectMode: false }), {
    method: request.method === 'HEAD' ? 'GET' : request.method,
    url: isPost ? path : `${path}?${params.toString()}`,
    baseUrl: issuer.pathname.replace(/\/$/, ''),
    headers,
    socket: request.socket,
    httpVersionMajor: 1,
    httpVersionMinor: 1,
  }) as unknown as IncomingMessage;
}

/**
 * Runs oidc-provider without letting it write to the socket. Its answer then leaves through Fastify like any other,
 * with the same limits, headers and log line.
 */
export function exchangeWith(
  provider: Provider,
): (request: FastifyRequest, exchange: Exchange) => Promise<KoaContextWithOIDC> {
  const noteError = (context: KoaContextWithOIDC, error: Error): void => void (exchangeOf(context).error = error);
  provider.proxy = true;
  provider.on('server_error', noteError).on('authorization.error', noteError);
  provider.use(async (context: KoaContextWithOIDC, next) => {
    exchangeOf(context).context = context;
    context.respond = false;
    await next().catch((error: unknown) => noteError(context, error as Error));
  });
  const handle = provider.callback();

  return async (request, exchange) => {
    const message = messageFor(new URL(provider.issuer), request, exchange);
    exchanges.set(message, exchange);
    await handle(message, new ServerResponse(message));
    const { context, error } = exchange;
    if (!context || (error && !('expose' in error && error.expose)))
      throw error ?? new Error('oidc-provider did not run');
    return context;
  };
}

export function sendAnswer(reply: FastifyReply, { status, response, body }: KoaContextWithOIDC): FastifyReply {
  const { 'set-cookie': cookies = [], ...headers } = response.headers;
  const kept = [cookies].flat().filter((cookie) => cookie.startsWith(`${COOKIE_NAMES.resume}=`));
  if (kept.length > 0) reply.header('set-cookie', kept);
  return reply.code(status).headers(headers).send(body);
}
