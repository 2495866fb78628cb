import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { errors, KoaContextWithOIDC } from 'oidc-provider';
import { queryParametersOf } from '../../../platform/query-string.js';
import { isStorable } from '../../../platform/validation.js';
import { ApplicationOrigin, IdTokenAlgorithm } from '../../applications/applications.table.js';
import { sendPageHeaders } from '../../pages/shell.js';
import { JWKS_MAX_AGE } from '../../sessions/signing-keys.js';
import { isVouchedFor } from '../grant-types.js';
import { OAuthError, PATHS, requireIssuer } from '../issuer.js';
import { keysOf } from '../token-keys.js';
import { applicationOf } from './clients.js';
import { createProvider } from './configuration.js';
import type { ProviderDependencies } from './dependencies.js';
import { exchangeWith, sendAnswer, type Exchange } from './exchange.js';
import { logOut } from './logout.js';
import { rememberJwt, standInForJwt } from './stored-jwts.js';

function paramsOf(request: FastifyRequest): URLSearchParams {
  const { method, body, headers } = request;
  const text = Buffer.isBuffer(body) ? body.toString() : '';
  if (text !== '' && !/^application\/x-www-form-urlencoded\b/i.test(headers['content-type'] ?? ''))
    throw new OAuthError(400, 'invalid_request', 'Send the parameters as application/x-www-form-urlencoded.');
  const params = method === 'POST' ? new URLSearchParams(text) : queryParametersOf(request);
  if (![...params.values()].every(isStorable))
    throw new OAuthError(400, 'invalid_request', 'A parameter has a NUL character.');
  return params;
}

function refusalIn({ status, body }: KoaContextWithOIDC, thrown: Error | undefined): OAuthError {
  const { error, error_description } = (thrown ?? body) as Partial<errors.OIDCProviderError>;
  return new OAuthError(Math.max(status, 400), error ?? 'invalid_request', error_description ?? '');
}

/** Hands requests to oidc-provider, and makes Rollcall's answers of what it says. */
export class Endpoints {
  /** A provider has one issuer and one set of keys. In development, each name of the server is an issuer. */
  private readonly providers = new LRUCache<string, ReturnType<typeof exchangeWith>>({ max: 4 });

  constructor(private readonly deps: ProviderDependencies) {}

  async answerProgram(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const exchange = this.exchangeFor(request);
    if (exchange.path.startsWith(PATHS.metadata)) exchange.path = PATHS.metadata;
    if ([PATHS.introspection, PATHS.revocation].includes(exchange.path)) standInForJwt(exchange.params);
    const context = await this.run(request, exchange);

    if (context.status === 200) {
      if (exchange.path === PATHS.token) await rememberJwt(this.deps.tokenStore, context);
      if (exchange.path === PATHS.jwks) reply.header('cache-control', `public, max-age=${JWKS_MAX_AGE}`);
      if ([PATHS.discovery, PATHS.metadata].includes(exchange.path)) this.addOpenScopes(context);
      // All the logins of a busy application come from its one address.
      const { client } = context.oidc;
      request.caller.trace.wasKnown = client && isVouchedFor(applicationOf(client));
    }
    return sendAnswer(reply, context);
  }

  async answerBrowser(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { settings, browserSessions, site } = this.deps;
    if (!settings.ACCOUNT_PAGES)
      throw new OAuthError(404, 'server_error', 'Users cannot log in to applications, since ACCOUNT_PAGES is off.');
    const exchange = { ...this.exchangeFor(request), session: await browserSessions.of(request) };
    const context = await this.run(request, exchange);
    const { client, route } = context.oidc;

    if (route === 'end_session') {
      if (context.status !== 200) throw refusalIn(context, undefined);
      const { isDone, returnTo } = await logOut(this.deps, context);
      if (isDone && returnTo !== null) return reply.redirect(returnTo, 303);
      return site.send(request, sendPageHeaders(reply), {
        home: 'account',
        script: 'account',
        view: 'log-out',
        returnTo,
      });
    }
    // Anyone could otherwise register an address, and have a faulty request forward people there.
    const isStrangers =
      route === 'authorization' && client && applicationOf(client).origin === ApplicationOrigin.SELF_REGISTERED;
    if (exchange.error && (isStrangers || !context.body)) throw refusalIn(context, exchange.error);
    return sendAnswer(reply, context);
  }

  /** oidc-provider lists only the scopes that need no resource. */
  private addOpenScopes({ body }: KoaContextWithOIDC): void {
    const metadata = body as { scopes_supported: string[] };
    metadata.scopes_supported = [
      ...new Set([...metadata.scopes_supported, ...this.deps.settings.OPENID_REGISTRATION_SCOPES]),
    ];
  }

  private exchangeFor(request: FastifyRequest): Exchange {
    // The route, and not the URL, which may spell it with escapes.
    const path = request.routeOptions.url ?? '';
    return { actor: request.caller.actor, session: null, path, params: paramsOf(request) };
  }

  private async run(request: FastifyRequest, exchange: Exchange): Promise<KoaContextWithOIDC> {
    const issuer = requireIssuer(this.deps.settings, request);
    const keys = [];
    for (const algorithm of Object.values(IdTokenAlgorithm)) keys.push(...(await keysOf(this.deps.keys, algorithm)));
    const name = [issuer, ...keys.map(({ id }) => id)].join(' ');
    const provider = this.providers.get(name) ?? exchangeWith(createProvider(this.deps, issuer, keys));
    this.providers.set(name, provider);
    return provider(request, exchange);
  }
}
