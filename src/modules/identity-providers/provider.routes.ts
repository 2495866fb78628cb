import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { addressKey } from '../../kernel/actor.js';
import { ApiError, InputError } from '../../platform/errors.js';
import { returnToRule } from '../../platform/origins.js';
import type { Platform } from '../../platform/platform.js';
import { queryParametersOf } from '../../platform/query-string.js';
import { randomToken } from '../../platform/secrets.js';
import { accept, optional, Refusal, text } from '../../platform/validation.js';
import type { LoginMethods } from '../login/login-methods.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { SessionCookie } from '../sessions/session-cookie.js';
import { UnfinishedLogin } from '../sessions/session-payloads.js';
import { PROVIDER_VISITS_FROM_ADDRESS } from './identity-providers.declarations.js';
import { providerMessages } from './identity-providers.messages.js';
import type { ProviderClient } from './protocol/provider-client.js';
import type { ProviderLoginService } from './provider-login.service.js';
import { redirectUrlOf, withOutcome } from './provider-urls.js';
import type { ProvidersService } from './providers.service.js';
import { VisitCookie } from './visit-cookie.js';
import { checksOf, staleVisit, type Visits } from './visits.js';

const MAX_FORM_BYTES = 16 * 1024;
const MAX_CHALLENGE_LENGTH = 4096;

/** The second is Apple's. */
const CANCELLED = ['access_denied', 'user_cancelled_authorize'];

type SlugRequest = FastifyRequest<{ Params: { slug: string } }>;

interface Dependencies extends Pick<Platform, 'settings' | 'rateLimits'> {
  loginMethods: LoginMethods;
  sessionCookie: SessionCookie;
  providers: ProvidersService;
  providerLogin: ProviderLoginService;
  client: ProviderClient;
  visits: Visits;
}

function parametersOf(request: FastifyRequest): URLSearchParams {
  const { method, body } = request;
  if (method === 'POST') return new URLSearchParams(Buffer.isBuffer(body) ? body.toString() : '');
  return queryParametersOf(request);
}

const codeChallengeRule = optional((raw: string) =>
  /^[\w-]{43}$/.test(raw) ? raw : new Refusal(providerMessages.malformedCodeChallenge),
);

/** What the app's page is told of a login that did not end in a session. */
function outcomeOf(error: ApiError): Record<string, string> {
  if (error instanceof UnfinishedLogin && error.ticket) return { ticket: error.ticket };
  const [problem] = error instanceof InputError ? error.problems : [];
  return { error: problem?.field === 'challenge' ? 'CHALLENGE_REQUIRED' : (problem?.code ?? error.code) };
}

/** The two ends of a browser's visit to a provider. */
export class ProviderRoutes {
  private readonly cookie: VisitCookie;

  constructor(private readonly deps: Dependencies) {
    this.cookie = new VisitCookie(deps.settings);
  }

  serve(server: FastifyInstance): void {
    server.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'buffer' }, (_request, body, done) =>
      done(null, body),
    );
    server.get('/auth/:slug', { exposeHeadRoute: false }, (request: SlugRequest, reply) => this.setOut(request, reply));
    server.route({
      method: ['GET', 'POST'],
      url: '/auth/:slug/callback',
      exposeHeadRoute: false,
      bodyLimit: MAX_FORM_BYTES,
      handler: (request: SlugRequest, reply) => this.comeBack(request, reply),
    });
  }

  private async setOut(request: SlugRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { settings, rateLimits, loginMethods, providers, client, visits } = this.deps;
    const given = parametersOf(request);
    const { challenge, ...plan } = accept({
      returnTo: returnToRule(settings, request)(given.get('returnTo')),
      codeChallenge: codeChallengeRule(given.get('codeChallenge')),
      challenge: text(MAX_CHALLENGE_LENGTH)(given.get('challenge')),
    });
    const provider = await providers.enabledBySlug(request.params.slug);

    return this.redirect(reply, plan.returnTo, async () => {
      loginMethods.requireOn(LoginMethod.PROVIDER);
      await rateLimits.count(PROVIDER_VISITS_FROM_ADDRESS, addressKey(request.caller.actor));
      const [browser, state] = [this.cookie.renew(reply, provider), randomToken()];
      const checks = checksOf(browser, state, redirectUrlOf(settings, request, provider.slug));
      const url = await client.loginUrl(provider, checks);
      await visits.begin(provider.id, browser, state, { ...plan, signUpChallenge: challenge });
      return url;
    });
  }

  private async comeBack(request: SlugRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { settings, sessionCookie, providerLogin, client, visits } = this.deps;
    const given = parametersOf(request);
    const state = given.get('state') ?? '';
    const { visit, provider } = await visits.find(request.params.slug, state);
    // Checked again, since whoever set out may have forged the Host header, and then passed this URL on.
    const { returnTo } = accept({ returnTo: returnToRule(settings, request)(visit.returnTo) });

    return this.redirect(reply, returnTo, async () => {
      const browser = this.cookie.read(request, provider);
      await visits.markBack(visit, browser);
      if (!provider.isEnabled) throw staleVisit('state');
      if (CANCELLED.includes(given.get('error') ?? '')) return withOutcome(returnTo, { error: 'ACCESS_DENIED' });

      const checks = checksOf(browser, state, redirectUrlOf(settings, request, provider.slug));
      const assertion = await client.assertionOf(provider, checks, given);
      if (visit.codeChallenge !== null)
        return withOutcome(returnTo, { code: await visits.issueCode(visit, assertion) });

      const { tokens } = await providerLogin.withAssertion(request.caller.actor, assertion, visit.signUpChallenge);
      sessionCookie.write(reply, tokens.refreshToken);
      return returnTo;
    });
  }

  /** A person is looking at this answer, so an error goes to the app's page, which can explain it. */
  private async redirect(reply: FastifyReply, returnTo: string, next: () => Promise<string>): Promise<FastifyReply> {
    const url = await next().catch((error: unknown) => {
      if (!(error instanceof ApiError)) throw error;
      return withOutcome(returnTo, outcomeOf(error));
    });
    return reply.redirect(url, reply.request.method === 'POST' ? 303 : 302);
  }
}
