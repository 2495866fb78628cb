import { errors, jwtVerify } from 'jose';
import { errorOf, type RollcallError } from '../errors.js';
import { checkApiKey, Http, type HttpOptions } from '../http.js';
import type { Claims } from './claims.js';
import { Keys } from './keys.js';
import { Logouts } from './logouts.js';
import { refusalFor, type FastifyReply, type NodeRequest, type NodeResponse, type Refusal } from './refusal.js';

export interface VerifierOptions extends Omit<HttpOptions, 'timeout'> {
  /** The server's TOKEN_ISSUER, which is `rollcall` by default. */
  issuer?: string | undefined;
  /** A name in the server's TOKEN_AUDIENCE. It is not checked by default. */
  audience?: string | string[] | undefined;
  /** With `users:read`. Without a key, a token is good until it expires, even after a logout. */
  apiKey?: string | undefined;
  /** What becomes of a well-signed token when it cannot be found out whether its session has ended. */
  whenUnsure?: 'refuse' | 'accept' | undefined;
  /** How long to wait for Rollcall, in milliseconds. Five seconds by default. */
  timeout?: number | undefined;
  /** Told when Rollcall cannot be asked. By default that is a warning on the console, once a minute at most. */
  onError?: ((error: Error) => void) | undefined;
}

const bearerIn = (header: string | null | undefined): string | undefined =>
  /^bearer +(\S+) *$/i.exec(header ?? '')?.[1];

/** Its cause may name the server or the key's permissions, so the message does not. */
const unavailable = (cause: unknown): RollcallError =>
  errorOf('UNAVAILABLE', 'The token cannot be checked right now. Try again.', cause);

function warnSeldom(): (error: Error) => void {
  let warnedAt = -Infinity;
  return ({ message }) => {
    if (Date.now() - warnedAt < 60_000) return;
    warnedAt = Date.now();
    // eslint-disable-next-line no-console -- An outage or a wrong key must not pass in silence.
    console.warn(`rollcall-client cannot check tokens: ${message}`);
  };
}

/** Checks access tokens in your own backend. Make one for the whole process, since it remembers keys and sessions. */
export class Verifier<AppMetadata = Record<string, unknown>> {
  private readonly keys: Keys;
  private readonly logouts: Logouts | undefined;
  private readonly admitted = new WeakMap<object, Claims<AppMetadata>>();

  constructor(private readonly options: VerifierOptions) {
    const { apiKey, whenUnsure, timeout = 5000, onError = warnSeldom() } = options;
    checkApiKey(apiKey);
    const http = new Http({ ...options, timeout });
    this.keys = new Keys(http, timeout, onError);
    if (apiKey !== undefined)
      this.logouts = new Logouts(http, { apiKey, acceptsUnsure: whenUnsure === 'accept', onError });
  }

  /** Throws a `RollcallError`: UNAUTHENTICATED if the token is not good, and UNAVAILABLE if that cannot be found out. */
  async verify(token: string | null | undefined): Promise<Claims<AppMetadata>> {
    if (!token) throw errorOf('UNAUTHENTICATED', 'Send an access token, as "Authorization: Bearer …".');
    const { issuer = 'rollcall', audience } = this.options;
    const expected = { algorithms: ['ES256'], issuer, audience, requiredClaims: ['sub', 'sid', 'exp'] };
    const { payload } = await jwtVerify<Claims<AppMetadata>>(token, this.keys.find, expected).catch(
      (error: unknown) => {
        if (!(error instanceof errors.JOSEError)) throw unavailable(error);
        const reason = error instanceof errors.JWTExpired ? 'has expired' : `is not valid (${error.message})`;
        throw errorOf('UNAUTHENTICATED', `The token ${reason}.`, error);
      },
    );
    const isLive = await this.logouts?.isLive(payload, token).catch((error: unknown) => {
      throw unavailable(error);
    });
    if (isLive === false) throw errorOf('UNAUTHENTICATED', "The token's session has ended.");
    return payload;
  }

  /** A middleware for Express. It answers 401 or 503 itself. */
  readonly express = (request: NodeRequest, response: NodeResponse, next: (error?: unknown) => void): void => {
    this.admit(request)
      .then((refusal) => (refusal ? response.writeHead(refusal.status, refusal.headers).end(refusal.body) : next()))
      .catch(next);
  };

  /** Likewise, an `onRequest` hook for Fastify. */
  readonly fastify = async (request: NodeRequest, reply: FastifyReply): Promise<unknown> => {
    const refusal = await this.admit(request);
    if (!refusal) return undefined;
    reply.code(refusal.status);
    reply.headers(refusal.headers);
    return reply.send(refusal.body);
  };

  /** Of a request that `express` or `fastify` has let in. */
  claimsOf(request: NodeRequest): Claims<AppMetadata> {
    const claims = this.admitted.get(request);
    if (!claims) throw new Error("This request has not been checked. Put the verifier's middleware before its route.");
    return claims;
  }

  /** Wraps a Fetch handler, which gets the claims after the request. */
  protect<Given extends Request, Rest extends unknown[]>(
    handler: (request: Given, claims: Claims<AppMetadata>, ...rest: Rest) => Response | Promise<Response>,
  ): (request: Given, ...rest: Rest) => Promise<Response> {
    return (request, ...rest) =>
      this.verify(bearerIn(request.headers.get('authorization'))).then(
        (claims) => handler(request, claims, ...rest),
        (error: unknown) => {
          const { body, ...init } = refusalFor(error);
          return new Response(body, init);
        },
      );
  }

  private admit(request: NodeRequest): Promise<Refusal | undefined> {
    return this.verify(bearerIn(request.headers.authorization)).then(
      (claims) => void this.admitted.set(request, claims),
      refusalFor,
    );
  }
}

export function createVerifier<AppMetadata = Record<string, unknown>>(options: VerifierOptions): Verifier<AppMetadata> {
  return new Verifier(options);
}
