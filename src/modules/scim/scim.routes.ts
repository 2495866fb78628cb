import type { FastifyInstance } from 'fastify';
import type { ScimApi, ScimDependencies } from './http/scim-api.js';
import { SCIM_LIMITS, SCIM_PATH } from './scim.declarations.js';

/** All that is behind these routes is loaded by the first request. */
export function serveScim(server: FastifyInstance, deps: ScimDependencies): void {
  let loading: Promise<ScimApi> | undefined;
  const api = (): Promise<ScimApi> =>
    (loading ??= import('./http/scim-api.js').then(({ ScimApi }) => new ScimApi(deps)));

  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  server.setErrorHandler(async (thrown, request, reply) => (await api()).answerError(thrown, request, reply));
  for (const url of [SCIM_PATH, `${SCIM_PATH}/*`]) {
    server.route({
      url,
      method: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
      bodyLimit: SCIM_LIMITS.bodyBytes,
      handler: async (request, reply) => (await api()).answer(request, reply),
    });
  }
}
