import cluster, { type Worker } from 'node:cluster';
import type { DestinationStream } from 'pino';
import { STOP_SIGNALS } from '../stop-signal.js';
import type { Answers, Assignment, Topic, ToMember, ToPrimary } from './messages.js';
import { relayLines } from './relay-lines.js';

export interface Ending {
  /** False only for a process that did its stopping in full, or had not begun to start. */
  hasFailed: boolean;
  reason: string;
}

/** A member, as the primary sees it. */
export class Child {
  state: 'starting' | 'ready' | 'ended' = 'starting';
  /** False if it ends without ever having been ready. */
  readonly started: Promise<boolean>;
  readonly ended: Promise<Ending>;
  private readonly worker: Worker = cluster.fork({ ROLLCALL_MEMBER: 'true' });
  /** One open question for each topic, so that none pile up for a process that hangs. */
  private readonly questions = new Map<Topic, { answer: Promise<unknown>; settle: (answer: unknown) => void }>();
  private failure: string | undefined;

  constructor(
    private readonly assignment: Assignment,
    output: DestinationStream,
  ) {
    const { worker } = this;
    relayLines(worker.process.stdout, output);
    relayLines(worker.process.stderr, process.stderr);
    worker.on('error', (error) => {
      // Any other error is a message to a process that has just ended.
      if (worker.process.pid === undefined) this.failure = `Cannot start a process: ${error.message}`;
    });
    // `close` comes after the last of its output.
    this.ended = new Promise((resolve) =>
      worker.process.once('close', (code, signal) => resolve(this.end(code, signal))),
    );
    this.started = new Promise((resolve) => {
      worker.on('message', (message: ToPrimary) => {
        this.handle(message);
        if (message.kind === 'ready') resolve(true);
      });
      void this.ended.then(() => resolve(false));
    });
  }

  get pid(): number | undefined {
    return this.worker.process.pid;
  }

  /** Null if the process ends first. */
  ask<Name extends Topic>(topic: Name): Promise<Answers[Name] | null> {
    let question = this.questions.get(topic);
    if (!question) {
      let settle: (answer: unknown) => void = () => undefined;
      const answer = new Promise((resolve) => (settle = resolve));
      this.questions.set(topic, (question = { answer, settle }));
      this.send({ kind: 'question', topic });
    }
    return question.answer as Promise<Answers[Name] | null>;
  }

  send(message: ToMember): void {
    this.worker.send(message);
  }

  signal(signal: NodeJS.Signals): void {
    this.worker.process.kill(signal);
  }

  private handle(message: ToPrimary): void {
    if (message.kind === 'loaded') this.send({ kind: 'assignment', assignment: this.assignment });
    if (message.kind === 'ready') this.state = 'ready';
    if (message.kind === 'failed') this.failure = message.message;
    if (message.kind === 'answer') {
      this.questions.get(message.topic)?.settle(message.answer);
      this.questions.delete(message.topic);
    }
  }

  private end(code: number | null, signal: NodeJS.Signals | null): Ending {
    this.state = 'ended';
    for (const { settle } of this.questions.values()) settle(null);
    // A member handles these signals from before it opens anything.
    const wasLoading = STOP_SIGNALS.some((each) => each === signal);
    return {
      hasFailed: code !== 0 && !wasLoading,
      reason: this.failure ?? `A process ended with ${signal ?? `exit code ${String(code)}`}.`,
    };
  }
}
