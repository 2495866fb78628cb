import type { FastifyRequest } from 'fastify';
import type { App } from '../app.js';
import { REJECTED, STRANGER } from '../kernel/actor.js';
import { bearerToken, contextOf } from './context.js';

export async function identify({ authenticator, settings }: App, request: FastifyRequest): Promise<void> {
  const token = bearerToken(request.headers.authorization);
  const identity = token === null ? STRANGER : ((await authenticator.authenticate(token))?.identity ?? REJECTED);
  request.caller = contextOf(settings, request.raw, request.id, identity);
}
