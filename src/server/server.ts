import type { App } from '../app.js';
import type { Teardown } from '../platform/teardown.js';
import { createApollo } from './apollo.js';
import { Executor } from './executor.js';
import { createHttpServer } from './http.js';
import { listen } from './listening.js';
import { createOpsServer } from './ops.js';
import { createSchema } from './schema.js';
import { GraphqlSockets } from './websocket/websocket-server.js';

export interface RunningServer {
  url: string;
  opsUrl: string;
  sockets: GraphqlSockets;
}

/** Listens on both ports. `teardown` stops it all again. */
export async function startServer(app: App, teardown: Teardown): Promise<RunningServer> {
  const { settings, log } = app;
  const executor = new Executor(createSchema(app), log);
  const apollo = createApollo(executor, log);
  await apollo.start();
  teardown.add(() => apollo.stop());

  const ops = createOpsServer(app);
  teardown.add(() => ops.close());
  const http = await createHttpServer(app, executor, apollo);
  teardown.add(() => http.close());
  const sockets = new GraphqlSockets(app, executor, http.server);
  await teardown.start(sockets);

  const url = await listen(http, settings, 'PORT');
  return { url, opsUrl: await listen(ops, settings, 'OPS_PORT'), sockets };
}
