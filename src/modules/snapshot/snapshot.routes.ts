import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { ApiError } from '../../platform/errors.js';
import type { Log } from '../../platform/log.js';
import { longAnswers } from '../../platform/long-answers.js';
import type { Authenticator } from '../access/authenticator.js';
import type { SnapshotService } from './snapshot.service.js';

interface Dependencies {
  snapshots: SnapshotService;
  authenticator: Authenticator;
  log: Log;
}

/** An error before the first line is answered as on any route. A later one cuts the connection. */
export function serveSnapshots(server: FastifyInstance, { snapshots, authenticator, log }: Dependencies): void {
  const watch = longAnswers(server);

  server.get('/snapshot', { exposeHeadRoute: false }, (request, reply) => {
    watch(reply);
    const lines = snapshots.lines(request.caller.actor, () => authenticator.actorNow(request));
    const body = Readable.from(lines, { objectMode: false }).on('error', (err) => {
      if (reply.raw.headersSent && !(err instanceof ApiError)) log.warn({ err }, 'A snapshot was cut off');
    });
    return reply.type('application/x-ndjson').header('cache-control', 'no-store').send(body);
  });
}
