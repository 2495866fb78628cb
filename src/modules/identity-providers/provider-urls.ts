import type { FastifyRequest } from 'fastify';
import { ownUrl } from '../../platform/origins.js';
import type { Settings } from '../../platform/settings/settings.js';

export function redirectUrlOf(settings: Settings, request: FastifyRequest | undefined, slug: string): string {
  return `${ownUrl(settings, request)}/auth/${slug}/callback`;
}

/** A browser sends a fragment to no server, and puts it in no referrer. */
export function withOutcome(returnTo: string, outcome: Record<string, string>): string {
  const url = new URL(returnTo);
  url.hash = new URLSearchParams(outcome).toString();
  return url.href;
}
