import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Identity } from '../kernel/actor.js';
import type { RequestContext } from '../kernel/request-context.js';
import { negotiateLanguage } from '../platform/messages/languages.js';
import type { Settings } from '../platform/settings/settings.js';
import { clientAddress } from './client-address.js';

const MAX_USER_AGENT = 300;
const MAX_LANGUAGE_PARAM = 1000;

/** The caller's own id if it is safe to log and to send back; otherwise a new one. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:=+/-]{1,128}$/.test(given) ? given : randomUUID();
}

/** The scheme may be left out, as clients often do in a websocket's connection params. */
export function bearerToken(authorization: unknown): string | null {
  return (typeof authorization === 'string' && authorization.replace(/^\s*bearer(\s+|$)/i, '').trim()) || null;
}

export function contextOf(
  settings: Settings,
  request: IncomingMessage,
  requestId: string,
  identity: Identity,
): RequestContext {
  const address = clientAddress(request, settings.TRUSTED_PROXIES);
  const userAgent = request.headers['user-agent']?.slice(0, MAX_USER_AGENT) ?? null;
  const language = negotiateLanguage(request.headers['accept-language'], settings.DEFAULT_LANGUAGE);
  return { actor: { identity, address, userAgent, requestId, language }, language, trace: {} };
}

/** Browsers cannot set a websocket's headers, so a connection param may name the language instead. */
export function withLanguage({ actor }: RequestContext, accepted: unknown): RequestContext {
  const start = typeof accepted === 'string' ? accepted.slice(0, MAX_LANGUAGE_PARAM) : undefined;
  const language = negotiateLanguage(start, actor.language ?? 'en');
  return { actor: { ...actor, language }, language, trace: {} };
}
