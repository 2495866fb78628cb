import type { FastifyRequest } from 'fastify';
import { isTrustedOrigin } from '../../platform/origins.js';
import type { Settings } from '../../platform/settings/settings.js';
import { chain, type Maybe, Refusal, required, type Rule, text } from '../../platform/validation.js';
import { providerMessages } from './identity-providers.messages.js';

const MAX_RETURN_LENGTH = 2000;

/** Without PUBLIC_URL it goes by the request. A forged Host header misleads only its sender. */
function ownUrl({ PUBLIC_URL, PORT, isProduction }: Settings, request: FastifyRequest | undefined): string {
  if (PUBLIC_URL !== undefined) return PUBLIC_URL.replace(/\/$/, '');
  const asked = request && URL.parse(`${isProduction ? 'https' : request.protocol}://${request.host}`);
  return asked?.origin ?? `http://localhost:${PORT}`;
}

export function redirectUrlOf(settings: Settings, request: FastifyRequest | undefined, slug: string): string {
  return `${ownUrl(settings, request)}/auth/${slug}/callback`;
}

/** A page of the app's or of Rollcall's own. A path alone stands for the latter. */
export function returnToRule(settings: Settings, request: FastifyRequest): Rule<Maybe<string>, string> {
  const own = new URL(ownUrl(settings, request)).origin;
  return chain(required(text(MAX_RETURN_LENGTH)), (value) => {
    const url = URL.parse(value, own);
    // `origin` is null for the scheme of a mobile app, and looks inside a `blob:` URL.
    const origin = url && !url.username && !url.password ? `${url.protocol}//${url.host}` : '';
    const isTrusted = origin === own || isTrustedOrigin(settings, origin);
    return url && isTrusted ? url.href : new Refusal(providerMessages.untrustedReturn);
  });
}

/** A browser sends a fragment to no server, and puts it in no referrer. */
export function withOutcome(returnTo: string, outcome: Record<string, string>): string {
  const url = new URL(returnTo);
  url.hash = new URLSearchParams(outcome).toString();
  return url.href;
}
