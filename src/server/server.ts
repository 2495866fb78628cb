import { setTimeout as delay } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import type { App } from '../app.js';
import { SECOND } from '../platform/clock.js';
import type { Teardown } from '../platform/teardown.js';
import { createApollo } from './apollo.js';
import { EventStreams } from './event-stream/event-streams.js';
import { Executor } from './executor.js';
import { createHttpServer } from './http.js';
import { Traffic } from './limits/traffic.js';
import { reportsOf, type ServerState } from './ops.js';
import { ownPorts, type OpenPorts } from './own-ports.js';
import { createServedSchema } from './schema.js';
import { Peers } from './subscriptions/peers.js';
import { Subscriptions } from './subscriptions/subscriptions.js';
import { UnusedConnections } from './unused-connections.js';
import { GraphqlSockets } from './websocket/websocket-server.js';

export interface RunningServer {
  url: string;
  opsUrl: string;
  sockets: GraphqlSockets;
  /** Drops the requests that stopping is still waiting for. */
  cutOff(): void;
}

/** A connection that is busy when the server closes would otherwise be kept alive long after its answer. */
async function finishRequests(http: FastifyInstance, unused: UnusedConnections): Promise<void> {
  const sweeper = setInterval(() => http.server.closeIdleConnections(), 100);
  // Not at once: the first request of a new connection may be on its way.
  const deadline = setTimeout(() => unused.close(), SECOND);
  await http.close();
  clearInterval(sweeper);
  clearTimeout(deadline);
}

/** Listens on both ports. `teardown` turns unready, ends the sockets and streams, and finishes the requests, in that order. */
export async function startServer(
  app: App,
  teardown: Teardown,
  openPorts: OpenPorts = ownPorts(app.settings, teardown),
): Promise<RunningServer> {
  const { settings, log } = app;
  const executor = new Executor(await createServedSchema(app), app);
  const traffic = new Traffic(app);
  const apollo = createApollo(executor, traffic, log);
  await apollo.start();
  teardown.add(() => apollo.stop());

  const peers = new Peers(app);
  const subscriptions = new Subscriptions(executor);
  const streams = new EventStreams(executor, traffic, peers, subscriptions, log);
  const http = await createHttpServer(app, executor, traffic, apollo, streams);
  const sockets = new GraphqlSockets(app, executor, traffic, peers, subscriptions, http.server);
  const state: ServerState = { isStopping: false, socketCount: () => peers.all.size };
  const unused = new UnusedConnections(http.server);
  teardown.add(() => finishRequests(http, unused));
  await teardown.start(peers);
  await teardown.start(sockets);

  const { url, opsUrl } = await openPorts(http, reportsOf(app, state));
  teardown.add(async () => {
    state.isStopping = true;
    await delay(settings.SHUTDOWN_DELAY ?? 0);
  });
  return { url, opsUrl, sockets, cutOff: () => http.server.closeAllConnections() };
}
