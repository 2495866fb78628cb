import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Identity } from '../kernel/actor.js';
import type { RequestContext } from '../kernel/request-context.js';
import { namesLanguage, negotiateLanguage } from '../platform/messages/languages.js';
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
  const actor = { identity, address, userAgent, requestId, language: null };
  return withLanguage({ actor, language: settings.DEFAULT_LANGUAGE }, request.headers['accept-language']);
}

/** Applies an Accept-Language header or, since browsers cannot set a websocket's headers, a connection param. */
export function withLanguage(
  { actor, language: fallback }: Omit<RequestContext, 'trace'>,
  accepted: unknown,
): RequestContext {
  const start = typeof accepted === 'string' ? accepted.slice(0, MAX_LANGUAGE_PARAM) : undefined;
  const language = negotiateLanguage(start, fallback);
  const asked = namesLanguage(start, language) ? language : actor.language;
  return { actor: { ...actor, language: asked }, language, trace: {} };
}
