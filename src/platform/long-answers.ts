import type { ServerResponse } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { MINUTE } from './clock.js';

const LONGEST_STALL = MINUTE;

/**
 * For routes whose answers take as long as the tables are large. The function that it returns cuts an answer off if its
 * client reads nothing for a minute, or if the server stops. Its signal aborts once the connection is done with.
 */
export function longAnswers(server: FastifyInstance): (reply: FastifyReply) => AbortSignal {
  const open = new Set<ServerResponse>();
  server.addHook('preClose', (done) => {
    for (const response of open) response.destroy();
    done();
  });

  return ({ raw: response }) => {
    if (response.destroyed) return AbortSignal.abort();
    const closing = new AbortController();
    open.add(response);
    response.setTimeout(LONGEST_STALL, () => response.destroy());
    response.once('close', () => {
      open.delete(response);
      closing.abort();
    });
    return closing.signal;
  };
}
