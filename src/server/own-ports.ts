import type { FastifyInstance } from 'fastify';
import type { Settings } from '../platform/settings/settings.js';
import type { Teardown } from '../platform/teardown.js';
import { listen } from './listening.js';
import { createOpsServer, type Reports } from './ops.js';

/** Makes an instance reachable on PORT, and its reports on OPS_PORT. */
export type OpenPorts = (http: FastifyInstance, reports: Reports) => Promise<{ url: string; opsUrl: string }>;

/** For an instance that has both ports to itself. */
export function ownPorts(settings: Settings, teardown: Teardown): OpenPorts {
  let ops: FastifyInstance | undefined;
  // Added now, so that OPS_PORT closes only after the last request.
  teardown.add(async () => ops?.close());
  return async (http, reports) => {
    ops = createOpsServer(reports);
    return { url: await listen(http, settings, 'PORT'), opsUrl: await listen(ops, settings, 'OPS_PORT') };
  };
}
