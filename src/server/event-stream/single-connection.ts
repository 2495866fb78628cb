import type { FastifyReply, FastifyRequest } from 'fastify';
import { eventStreamMessages } from './event-stream.messages.js';

/** Answers the PUT that reserves a stream. The operations that follow might reach an instance that does not have it. */
export function refuseSingleConnection({ caller }: FastifyRequest, reply: FastifyReply): FastifyReply {
  const message = eventStreamMessages.noSingleConnection[caller.language];
  // The graphql-sse client shows the status line, and not the body.
  reply.raw.statusMessage = 'Single-Connection Mode Is Not Supported';
  return reply
    .code(405)
    .header('allow', 'GET, POST')
    .send({ errors: [{ message, extensions: { code: 'BAD_REQUEST' } }] });
}
