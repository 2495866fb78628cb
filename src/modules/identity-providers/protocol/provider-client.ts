import type * as OAuth from 'oauth4webapi';
import { decodeJwt } from 'jose';
import { LRUCache } from 'lru-cache';
import { HOUR } from '../../../platform/clock.js';
import { ApiError, errorCode } from '../../../platform/errors.js';
import { guardedFetch, type GuardedFetch } from '../../../platform/outbound/guarded-fetch.js';
import type { Platform } from '../../../platform/platform.js';
import { hashToken } from '../../../platform/secrets.js';
import { isStorable, Refusal, type Rule } from '../../../platform/validation.js';
import { profileRules } from '../../users/user-rules.js';
import type { ProviderSettings } from '../identity-providers.declarations.js';
import { providerMessages } from '../identity-providers.messages.js';
import type { IdentityProvider } from '../identity-providers.table.js';
import { type Assertion, IdentityProviderKind, type ProviderProfile } from '../provider-kinds.js';
import { MAX_PROVIDERS, providerGuard } from '../provider-rules.js';
import type { Claims, Dialect, ProviderAnswer, RawProfile } from './dialect.js';
import { DIALECTS } from './dialects.js';

const loadOAuth = (): Promise<typeof OAuth> => import('oauth4webapi');

/** What ties a provider's answer to one visit. */
export interface VisitChecks {
  redirectUrl: string;
  state: string;
  nonce: string;
  verifier: string;
}

interface KnownServer {
  metadata: OAuth.AuthorizationServer;
  keys: OAuth.JWKSCacheInput;
}

interface RequestOptions {
  [OAuth.customFetch]: GuardedFetch;
}

/** Null for anything but JSON. The parser's own error would quote the text, which may hold a token. */
function jsonOf(response: Response): Promise<Claims | null> {
  return (response.clone().json() as Promise<Claims>).catch(() => null);
}

/** A name or an address that Rollcall would not store is left out, since the user could not correct it. */
function usable(rule: Rule<string, string | null>, claim: unknown): string | null {
  const value = typeof claim === 'string' ? rule(claim) : null;
  return value instanceof Refusal ? null : value;
}

function checkedProfile({ subject, email, isEmailVerified, firstName, lastName }: RawProfile): ProviderProfile {
  if (typeof subject !== 'string' || !subject || subject.length > 255 || !isStorable(subject))
    throw new Error('The subject is missing or malformed.');
  return {
    subject,
    email: usable(profileRules.email, email),
    isEmailVerified,
    firstName: usable(profileRules.firstName, firstName),
    lastName: usable(profileRules.lastName, lastName),
  };
}

/** Escapes no more than it must, since some servers do not decode what they get. */
function basicAuthentication(secret: string): OAuth.ClientAuth {
  return (_server, { client_id }, _body, headers) =>
    headers.set('authorization', `Basic ${btoa([client_id, secret].map(encodeURIComponent).join(':'))}`);
}

/** Speaks OAuth and OpenID Connect to the providers. Whatever goes wrong there is logged, and thrown as UNAVAILABLE. */
export class ProviderClient {
  private readonly servers = new LRUCache<string, KnownServer>({ max: MAX_PROVIDERS, ttl: HOUR });
  private readonly fetch: GuardedFetch;

  constructor(private readonly deps: Pick<Platform<ProviderSettings>, 'settings' | 'secrets' | 'log'>) {
    this.fetch = guardedFetch(providerGuard(deps.settings));
  }

  /** Where to send the browser. */
  loginUrl(provider: IdentityProvider, checks: VisitChecks): Promise<string> {
    return this.asking(provider, async () => {
      const dialect = DIALECTS[provider.kind];
      const { metadata } = await this.serverOf(provider);
      const url = new URL(metadata.authorization_endpoint ?? '');
      (await loadOAuth()).checkProtocol(url, this.deps.settings.isProduction);
      const parameters = {
        response_type: 'code',
        client_id: provider.clientId,
        redirect_uri: checks.redirectUrl,
        scope: dialect.scope,
        state: checks.state,
        code_challenge: hashToken(checks.verifier),
        code_challenge_method: 'S256',
        ...(!dialect.endpoints && { nonce: checks.nonce }),
        ...(dialect.postsAnswer && { response_mode: 'form_post' }),
      };
      for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
      // Not every provider reads a plus as a space.
      url.search = url.search.replaceAll('+', '%20');
      return url.href;
    });
  }

  /** Trades the code that the browser has brought back. The provider's tokens are not kept. */
  assertionOf(provider: IdentityProvider, checks: VisitChecks, parameters: URLSearchParams): Promise<Assertion> {
    return this.asking(provider, async () => {
      const { id: providerId, issuer, kind } = provider;
      const answer = await this.redeem(provider, checks, parameters);
      return { providerId, issuer, ...checkedProfile(await DIALECTS[kind].profileOf(answer, issuer)) };
    });
  }

  private async redeem(
    provider: IdentityProvider,
    checks: VisitChecks,
    parameters: URLSearchParams,
  ): Promise<ProviderAnswer> {
    const [oauth, options, dialect] = [await loadOAuth(), await this.options(), DIALECTS[provider.kind]];
    const { metadata, keys } = await this.serverOf(provider);
    const client = { client_id: provider.clientId };
    const response = await this.requestTokens(provider, metadata, checks, parameters);

    // GitHub reports an error with the status 200.
    const { error, id_token: idToken } = (await jsonOf(response)) ?? {};
    if (typeof error === 'string') throw new Error(`The token endpoint answered ${error.slice(0, 100)}.`);

    const issuer = typeof idToken === 'string' ? dialect.issuerOf?.(metadata.issuer, decodeJwt(idToken)) : undefined;
    const server = { ...metadata, issuer: issuer ?? metadata.issuer };
    const expected = dialect.endpoints ? {} : { expectedNonce: checks.nonce, requireIdToken: true };
    const tokens = await oauth.processAuthorizationCodeResponse(server, client, response, expected);
    const claims = oauth.getValidatedIdTokenClaims(tokens);
    if (claims)
      await oauth.validateApplicationLevelSignature(server, response, { ...options, [oauth.jwksCache]: keys });

    return {
      claims: claims ?? {},
      parameters,
      userInfo: async (): Promise<Claims | null> => {
        if (!claims || !server.userinfo_endpoint) return null;
        const info = await oauth.userInfoRequest(server, client, tokens.access_token, options);
        return oauth.processUserInfoResponse(server, client, claims.sub, info);
      },
      get: (url) => this.get(url, tokens.access_token),
    };
  }

  private async requestTokens(
    provider: IdentityProvider,
    server: OAuth.AuthorizationServer,
    { state, redirectUrl, verifier }: VisitChecks,
    parameters: URLSearchParams,
  ): Promise<Response> {
    const [oauth, options] = [await loadOAuth(), await this.options()];
    const client = { client_id: provider.clientId };
    const given = new URLSearchParams(parameters);
    if (given.has('error')) throw new Error(`The provider answered ${given.get('error')?.slice(0, 100) ?? ''}.`);
    // Only a discovery document says what to expect here. Each provider's own redirect URL rules out a mix-up anyway.
    if (!server.authorization_response_iss_parameter_supported) given.delete('iss');
    const valid = oauth.validateAuthResponse(server, client, given, state);
    const authenticate = await this.authenticationOf(provider, server);
    return oauth.authorizationCodeGrantRequest(server, client, authenticate, valid, redirectUrl, verifier, options);
  }

  private async authenticationOf(
    provider: IdentityProvider,
    { token_endpoint_auth_methods_supported: methods }: OAuth.AuthorizationServer,
  ): Promise<OAuth.ClientAuth> {
    const oauth = await loadOAuth();
    if (provider.clientSecret === null) return oauth.None();
    const stored = this.deps.secrets.open(provider.clientSecret);
    const secret = (await DIALECTS[provider.kind].secretOf?.(provider, stored)) ?? stored;
    const isBasic = provider.kind === IdentityProviderKind.OIDC && (methods?.includes('client_secret_basic') ?? true);
    return isBasic ? basicAuthentication(secret) : oauth.ClientSecretPost(secret);
  }

  private async get(url: string, accessToken: string): Promise<unknown> {
    const headers = { authorization: `Bearer ${accessToken}`, accept: 'application/json', 'user-agent': 'Rollcall' };
    const response = await this.fetch(url, { headers });
    if (!response.ok) throw new Error(`${new URL(url).pathname} answered ${response.status}.`);
    return jsonOf(response);
  }

  private async serverOf({ kind, issuer }: IdentityProvider): Promise<KnownServer> {
    const key = `${kind} ${issuer}`;
    const known = this.servers.get(key);
    if (known) return known;
    const dialect = DIALECTS[kind];
    const server = { metadata: dialect.endpoints?.(issuer) ?? (await this.discover(dialect, issuer)), keys: {} };
    this.servers.set(key, server);
    return server;
  }

  private async discover(dialect: Dialect, issuer: string): Promise<OAuth.AuthorizationServer> {
    const oauth = await loadOAuth();
    const asked = new URL(issuer);
    const response = await oauth.discoveryRequest(asked, await this.options());
    if (!response.ok) throw new Error(`The discovery document's URL answered ${response.status}.`);
    const named = URL.parse(String((await jsonOf(response))?.issuer));
    return oauth.processDiscoveryResponse(named && dialect.isAlias?.(named, asked) ? named : asked, response);
  }

  private async options(): Promise<RequestOptions> {
    const oauth = await loadOAuth();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- it is marked so only to stand out
    const plainHttp = { [oauth.allowInsecureRequests]: !this.deps.settings.isProduction };
    return { ...plainHttp, [oauth.customFetch]: this.fetch };
  }

  private async asking<Result>({ slug }: IdentityProvider, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const reason = (error instanceof Error && error.message) || errorCode(error);
      this.deps.log.warn({ provider: slug, reason }, 'A login with an identity provider failed');
      throw new ApiError('UNAVAILABLE', providerMessages.providerFailed);
    }
  }
}
