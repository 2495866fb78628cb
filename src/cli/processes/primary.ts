import cluster from 'node:cluster';
import { once } from 'node:events';
import { RateLimiterClusterMaster } from 'rate-limiter-flexible';
import { SECOND } from '../../platform/clock.js';
import { embeddedConnections } from '../../platform/database/connection-room.js';
import { SetupError } from '../../platform/errors.js';
import { createLog, serverOutput, type Log } from '../../platform/log.js';
import { probePort } from '../../platform/ports.js';
import type { Environment, Settings } from '../../platform/settings/settings.js';
import { Teardown } from '../../platform/teardown.js';
import { checkPorts, listen } from '../../server/listening.js';
import { createOpsServer } from '../../server/ops.js';
import { LAST_CHANCE, stopSignal } from '../stop-signal.js';
import { Child } from './child.js';
import { jointHealth } from './joint-health.js';
import { JointMetrics } from './joint-metrics.js';
import { Supervisor } from './supervisor.js';

/** With a lease of its own, the primary is the one to stop the embedded database, however the members end. */
async function holdDatabase(settings: Settings, log: Log, teardown: Teardown): Promise<void> {
  const { DATABASE_URL, DATA_DIR, POSTGRES_BIN_DIR } = settings;
  if (DATABASE_URL !== undefined) return;
  const { EmbeddedPostgres } = await import('../../platform/embedded-postgres/embedded-postgres.js');
  const embedded = await EmbeddedPostgres.acquire(DATA_DIR, log, POSTGRES_BIN_DIR, embeddedConnections(settings));
  teardown.add(() => embedded.release());
}

function openOps(settings: Settings, supervisor: Supervisor, stop: AbortSignal, teardown: Teardown): Promise<string> {
  const metrics = new JointMetrics();
  const ops = createOpsServer({
    health: () => jointHealth(supervisor.serving, settings.PROCESSES),
    isStopping: () => stop.aborted,
    registries: async () => [await metrics.collect(supervisor.serving)],
  });
  teardown.add(() => ops.close());
  return listen(ops, settings, 'OPS_PORT');
}

/** Runs PROCESSES members on one PORT. The primary serves OPS_PORT, counts attempts and writes the output. */
export async function runPrimary(settings: Settings, given: Environment): Promise<void> {
  if (!cluster.isPrimary)
    throw new SetupError('A process manager already runs Rollcall as a cluster. Unset PROCESSES.');
  const stop = stopSignal();
  const stopped = once(stop, 'abort');
  const output = serverOutput(settings);
  const log = createLog(settings, output);
  await checkPorts(settings);

  // JSON has no NaN, which a gauge may be.
  cluster.setupPrimary({ stdio: ['ignore', 'pipe', 'pipe', 'ipc'], serialization: 'advanced' });
  new RateLimiterClusterMaster();
  const supervisor = new Supervisor(log);
  // A second signal ends the primary at once, and must end the members too.
  stop.addEventListener('abort', () => process.once('exit', () => supervisor.signalAll('SIGKILL')));

  const teardown = new Teardown();
  const startAll = async (): Promise<void> => {
    const opsUrl = await openOps(settings, supervisor, stop, teardown);
    // Chosen here, so that PORT=0 stays the same port even if all members are replaced at once.
    const PORT = String(settings.PORT || (await probePort(settings.HOST, 0)));
    const environment = { ...given, PORT, PROCESSES: String(settings.PROCESSES) };
    const fork = (isFirst = false): Child =>
      new Child({ environment, isFirst, opsUrl, isTerminal: process.stdout.isTTY }, output);

    // Alone at first: it sets the database up, and meets a faulty setting before the others are started.
    await supervisor.add(() => fork(true), fork);
    await holdDatabase(settings, log, teardown);
    await Promise.all(Array.from({ length: settings.PROCESSES - 1 }, () => supervisor.add(fork)));
    if (!stop.aborted) supervisor.serving[0]?.send({ kind: 'announce' });
    await stopped;
  };

  const running = startAll();
  const patience = (settings.SHUTDOWN_DELAY ?? 0) + settings.SHUTDOWN_TIMEOUT + LAST_CHANCE + SECOND;
  try {
    await Promise.race([stopped, running]);
  } finally {
    // A start that a signal has cut short may still be opening something, which the teardown has to close.
    await supervisor
      .stop(patience)
      .finally(() => running.catch(() => undefined))
      .finally(() => teardown.run());
  }
}
