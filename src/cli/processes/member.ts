import cluster, { type Worker } from 'node:cluster';
import { RateLimiterCluster } from 'rate-limiter-flexible';
import { SetupError } from '../../platform/errors.js';
import type { CreateCounter } from '../../platform/rate-limits.js';
import { readSettings, type Environment } from '../../platform/settings/settings.js';
import { listen } from '../../server/listening.js';
import type { Reports } from '../../server/ops.js';
import type { OpenPorts } from '../../server/own-ports.js';
import { describeFailure } from '../failure.js';
import { STOP_SIGNALS } from '../stop-signal.js';
import type { Answers, Assignment, Topic, ToMember, ToPrimary } from './messages.js';

/** What an instance does differently as one of several processes. */
export interface Member {
  isFirst: boolean;
  stopped: Promise<void>;
  createCounter: CreateCounter;
  openPorts: OpenPorts;
  /** The primary has one member announce, once all are ready. */
  reportReady(announce: () => void): void;
}

function send(message: ToPrimary): Promise<void> {
  return new Promise((resolve) => process.send?.(message, () => resolve()));
}

function receive(handle: (message: ToMember) => void): void {
  process.on('message', (message) => handle(message as ToMember));
}

function whenOrphaned(worker: Worker): Promise<void> {
  return new Promise((resolve) => {
    worker.once('disconnect', () => {
      // Without this, Node exits at once, and leaves the embedded database running.
      worker.exitedAfterDisconnect = true;
      resolve();
    });
  });
}

/** Ctrl-C arrives twice, from the terminal and from the primary. So only the primary acts on a second signal. */
function whenSignalled(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve());
  });
}

function askForAssignment(): Promise<Assignment> {
  return new Promise((resolve) => {
    receive((message) => {
      if (message.kind === 'assignment') resolve(message.assignment);
    });
    void send({ kind: 'loaded' });
  });
}

async function answerTo(topic: Topic, reports: Reports): Promise<Answers[Topic]> {
  if (topic === 'health') return reports.health();
  const registries = await reports.registries();
  return (await Promise.all(registries.map((registry) => registry.getMetricsAsJSON()))).flat();
}

function memberOf({ environment, isFirst, opsUrl }: Assignment, orphaned: Promise<void>): Member {
  return {
    isFirst,
    stopped: Promise.race([whenSignalled(), orphaned]),
    createCounter: (options) => new RateLimiterCluster(options),
    async openPorts(http, reports): ReturnType<OpenPorts> {
      receive((message) => {
        if (message.kind !== 'question') return;
        const { topic } = message;
        void answerTo(topic, reports).then((answer) => send({ kind: 'answer', topic, answer }));
      });
      // It is the primary that listens, so without it this would wait for ever.
      const url = await Promise.race([listen(http, readSettings(environment), 'PORT'), orphaned]);
      if (url === undefined) throw new SetupError('The primary process has ended.');
      return { url, opsUrl };
    },
    reportReady(announce): void {
      receive((message) => {
        if (message.kind === 'announce') announce();
      });
      void send({ kind: 'ready' });
    },
  };
}

/** Runs an instance for the primary. A failure goes to the primary too, which reports only one. */
export async function serveAsMember(serve: (environment: Environment, member: Member) => Promise<void>): Promise<void> {
  const { worker } = cluster;
  if (!worker) throw new SetupError('Unset ROLLCALL_MEMBER. Rollcall sets it for the processes that it starts.');
  // Sending fails once the primary is gone, and this process is then stopping anyway.
  worker.on('error', () => undefined);
  const assignment = await askForAssignment();
  // The log has colours if the primary's output is a terminal.
  process.stdout.isTTY = assignment.isTerminal;
  try {
    await serve(assignment.environment, memberOf(assignment, whenOrphaned(worker)));
  } catch (thrown) {
    const { message, exitCode } = describeFailure(thrown);
    process.exitCode = exitCode;
    await send({ kind: 'failed', message });
  } finally {
    if (process.connected) process.disconnect();
  }
}
