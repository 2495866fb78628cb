import type { FastifyRequest } from 'fastify';
import { inputMessages } from './messages/input.messages.js';
import type { Settings } from './settings/settings.js';
import { chain, type Maybe, Refusal, required, type Rule, text } from './validation.js';

const MAX_RETURN_LENGTH = 2000;
const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1])(:\d+)?$/;

/** Whether a page of this origin is the app's own. `*` in CORS_ORIGINS opens the API to any page, but trusts none. */
export function isTrustedOrigin({ CORS_ORIGINS, PUBLIC_URL, isProduction }: Settings, origin: string): boolean {
  if (CORS_ORIGINS.includes(origin) && origin !== '*') return true;
  if (PUBLIC_URL !== undefined && new URL(PUBLIC_URL).origin === origin) return true;
  return !isProduction && CORS_ORIGINS.every((each) => each === '*') && LOCAL_ORIGIN.test(origin);
}

/** Without PUBLIC_URL it goes by the request. A forged Host header misleads only its sender. */
export function ownUrl({ PUBLIC_URL, PORT, isProduction }: Settings, request: FastifyRequest | undefined): string {
  if (PUBLIC_URL !== undefined) return PUBLIC_URL.replace(/\/$/, '');
  const asked = request && URL.parse(`${isProduction ? 'https' : request.protocol}://${request.host}`);
  return asked?.origin ?? `http://localhost:${PORT}`;
}

/** A page of the app's or of Rollcall's own. A path alone stands for the latter. */
export function returnToRule(settings: Settings, request: FastifyRequest): Rule<Maybe<string>, string> {
  const own = new URL(ownUrl(settings, request)).origin;
  return chain(required(text(MAX_RETURN_LENGTH)), (value) => {
    const url = URL.parse(value, own);
    // `origin` is null for the scheme of a mobile app, and looks inside a `blob:` URL.
    const origin = url && !url.username && !url.password ? `${url.protocol}//${url.host}` : '';
    const isTrusted = origin === own || isTrustedOrigin(settings, origin);
    return url && isTrusted ? url.href : new Refusal(inputMessages.untrustedReturn);
  });
}
