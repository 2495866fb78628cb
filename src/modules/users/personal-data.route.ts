import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { requireUser } from '../../kernel/permissions.js';
import { SECOND } from '../../platform/clock.js';
import { rateLimited } from '../../platform/rate-limits.js';
import type { PersonalDataService } from './personal-data.service.js';

/** Each holds a batch of rows in memory for as long as its reader takes. */
const MOST_AT_ONCE = 16;
const PATIENCE = 30 * SECOND;
const RETRY_AFTER_SECONDS = 5;

/** The document of the query `personalData`, at any size. */
export function servePersonalData(server: FastifyInstance, personalData: PersonalDataService): void {
  const downloaders = new Set<string>();

  server.get('/personal-data', { exposeHeadRoute: false }, (request, reply) => {
    const { actor } = request.caller;
    const { id } = requireUser(actor);
    if (downloaders.has(id) || downloaders.size >= MOST_AT_ONCE) throw rateLimited(RETRY_AFTER_SECONDS);

    const document = Readable.from(personalData.stream(actor), { objectMode: false });
    downloaders.add(id);
    document.once('close', () => downloaders.delete(id));
    reply.raw.setTimeout(PATIENCE, () => reply.raw.destroy());
    return reply
      .type('application/json; charset=utf-8')
      .header('content-disposition', 'attachment; filename="personal-data.json"')
      .send(document);
  });
}
