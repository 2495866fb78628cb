import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { actingAs, REJECTED, type Actor } from '../../kernel/actor.js';
import { ApiError } from '../../platform/errors.js';
import type { Log } from '../../platform/log.js';
import type { Authenticator } from '../access/authenticator.js';
import { LONGEST_STALL } from './snapshot.declarations.js';
import type { SnapshotService } from './snapshot.service.js';

interface Dependencies {
  snapshots: SnapshotService;
  authenticator: Authenticator;
  log: Log;
}

/** An error before the first line is answered as on any route. A later one cuts the connection. */
export function serveSnapshots(server: FastifyInstance, { snapshots, authenticator, log }: Dependencies): void {
  async function actorNow({ headers, caller }: FastifyRequest): Promise<Actor> {
    // The header has been accepted once, so its last word is the token.
    const token = headers.authorization?.split(/\s/).at(-1) ?? '';
    return actingAs(caller.actor, (await authenticator.authenticate(token))?.identity ?? REJECTED);
  }

  const open = new Set<ServerResponse>();
  // A server that stops would otherwise wait for the slowest client.
  server.addHook('preClose', (done) => {
    for (const response of open) response.destroy();
    done();
  });

  server.get('/snapshot', { exposeHeadRoute: false }, (request, reply) => {
    const response = reply.raw;
    if (!response.destroyed) open.add(response.once('close', (): boolean => open.delete(response)));
    response.setTimeout(LONGEST_STALL, () => response.destroy());

    const lines = snapshots.lines(request.caller.actor, () => actorNow(request));
    const body = Readable.from(lines, { objectMode: false }).on('error', (err) => {
      if (response.headersSent && !(err instanceof ApiError)) log.warn({ err }, 'A snapshot was cut off');
    });
    return reply.type('application/x-ndjson').header('cache-control', 'no-store').send(body);
  });
}
