import type { FastifyInstance } from 'fastify';
import type { App } from '../app.js';
import { STRANGER } from '../kernel/actor.js';
import { ApiError, errorCode } from '../platform/errors.js';
import { describeThrown } from '../platform/public-error.js';
import { contextOf } from './context.js';
import { limitExceeded } from './limits/limits.js';
import { requestMessages } from './request.messages.js';

const STATUSES: Record<string, number> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT_EXCEEDED: 413,
  UNSUPPORTED_MEDIA_TYPE: 415,
  RATE_LIMITED: 429,
  UNAVAILABLE: 503,
};

/** Gives the errors that arise outside GraphQL the same shape as those inside it. */
export function answerErrors(server: FastifyInstance, app: App): void {
  server.setErrorHandler((thrown: Error & { statusCode?: number }, request, reply) => {
    const { statusCode = 500, message } = thrown;
    const isTooLarge = errorCode(thrown) === 'FST_ERR_CTP_BODY_TOO_LARGE';
    if (!isTooLarge && errorCode(thrown)?.startsWith('FST_') && statusCode < 500) {
      return reply.code(statusCode).send({ errors: [{ message, extensions: { code: 'BAD_REQUEST' } }] });
    }
    const error = describeThrown(
      isTooLarge ? limitExceeded('bodyBytes') : thrown,
      contextOf(app.settings, request.raw, request.id, STRANGER),
      app.log,
    );
    app.metrics.errors.inc({ code: error.extensions.code });
    if (error.extensions.code === 'RATE_LIMITED') reply.header('retry-after', error.extensions.retryAfter);
    return reply.code(STATUSES[error.extensions.code] ?? 500).send({ errors: [error] });
  });

  server.setNotFoundHandler(() => {
    throw new ApiError('NOT_FOUND', requestMessages.noSuchRoute);
  });
}
