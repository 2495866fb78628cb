import { once } from 'node:events';
import { Redis as Connection } from 'ioredis';
import { RateLimiterRedis } from 'rate-limiter-flexible';
import { BackgroundTask, type Worker } from './background-task.js';
import { SECOND } from './clock.js';
import { errorCode, SetupError } from './errors.js';
import type { Log } from './log.js';

const CONNECT_TIMEOUT = 2 * SECOND;

/** Named like the real channels, so that the same Redis ACL rule covers it. */
const TRIAL_CHANNEL = 'rollcall_changes_heartbeat';

const REMEDIES: [RegExp, string][] = [
  [/READONLY|read.only/i, 'Point REDIS_URL at the primary, not at a replica.'],
  [/OOM/, 'Raise its maxmemory, or give it a maxmemory-policy that evicts.'],
  [/MISCONF/, "Make room on its disk, or turn its snapshots off: Rollcall's data there need not last."],
  [
    /NOPERM|permission|can't access|unknown command/i,
    'Allow its user scripting, pub/sub and writes, on the keys rollcall:* and the channels rollcall_*.',
  ],
  [/NOAUTH|WRONGPASS|AUTH/, 'Correct the user and the password in REDIS_URL.'],
  [/MOVED|CLUSTERDOWN/, 'Point REDIS_URL at a single server, not at a cluster.'],
];

/** Undefined for a failure to reach it at all. */
function refusalIn(error: unknown): string | undefined {
  if (!(error instanceof Error) || error.name !== 'ReplyError') return undefined;
  const remedy = REMEDIES.find(([pattern]) => pattern.test(error.message))?.[1] ?? 'Check REDIS_URL.';
  return `Redis refuses: ${error.message.replace(/\.?(( script:|, with args).*)?$/s, '')}. ${remedy}`;
}

function connect(url: string): Connection {
  return new Connection(url, {
    // By default ioredis holds commands until Redis is back, and requests would wait with them.
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
    autoResubscribe: false,
    connectTimeout: CONNECT_TIMEOUT,
    commandTimeout: SECOND,
    disconnectTimeout: 100,
    retryStrategy: (): number => 250,
  });
}

/** The connection to Redis, which is optional: nothing waits for it, and it is used again as soon as it answers. */
export class Redis implements Worker {
  readonly commands: Connection;
  readonly subscriber: Connection;
  /** Send nothing while this is false. */
  isAnswering = false;
  /** Why it turns Rollcall away although it can be reached, with the remedy. */
  refusal: string | undefined;
  /** Called when a refusal has ended. */
  onAccepted: (() => void) | undefined;
  private readonly trialCount: RateLimiterRedis;
  private isStarted = false;
  private lastError: Error | undefined;
  private readonly heartbeat: BackgroundTask;

  constructor(
    url: string,
    private readonly log: Log,
  ) {
    this.commands = connect(url);
    this.subscriber = connect(url);
    this.trialCount = new RateLimiterRedis({
      storeClient: this.commands,
      keyPrefix: 'rollcall:heartbeat',
      points: 1,
      duration: 60,
    });
    const work = (): Promise<void> => this.ping();
    this.heartbeat = new BackgroundTask({ name: 'Reaching Redis', interval: SECOND, work, log });
    for (const connection of [this.commands, this.subscriber]) {
      connection.on('error', (error) => (this.lastError = error));
      connection.on('ready', () => {
        if (this.isConnected && this.isStarted) this.heartbeat.wake();
      });
    }
  }

  private get isConnected(): boolean {
    return this.commands.status === 'ready' && this.subscriber.status === 'ready';
  }

  start(): void {
    this.isStarted = true;
    this.heartbeat.schedule();
  }

  /** For a check before starting. Throws, with the remedy, unless Redis does all that Rollcall asks of it. */
  async verify(): Promise<void> {
    const connecting = [this.commands, this.subscriber].filter(({ status }) => status !== 'ready');
    try {
      const signal = AbortSignal.timeout(CONNECT_TIMEOUT + SECOND);
      await Promise.all(connecting.map((connection) => once(connection, 'ready', { signal })));
      await this.tryEverything();
    } catch (error) {
      const reason = this.lastError?.message || errorCode(this.lastError) || 'no answer';
      throw new SetupError(
        refusalIn(error) ??
          `Cannot reach Redis: ${reason}. Check REDIS_URL, which starts with rediss:// for TLS, or unset it.`,
      );
    }
  }

  async stop(): Promise<void> {
    const stopped = this.heartbeat.stop();
    this.commands.disconnect();
    this.subscriber.disconnect();
    await stopped;
  }

  /** A replica, a full server and a user without rights all answer a ping, so this does what the real work does. */
  private async tryEverything(): Promise<void> {
    await Promise.all([
      this.trialCount.penalty('trial'),
      this.subscriber.subscribe(TRIAL_CHANNEL),
      this.commands.publish(TRIAL_CHANNEL, ''),
    ]);
  }

  private async ping(): Promise<void> {
    try {
      if (!this.isConnected) throw this.lastError ?? new Error('Redis is not connected');
      await this.tryEverything();
      this.isAnswering = true;
      this.noteRefusal(undefined);
    } catch (error) {
      this.isAnswering = false;
      this.noteRefusal(refusalIn(error));
      if (this.refusal !== undefined) return;
      // A dead connection can stay open and silent, the subscriber's above all.
      if (this.isConnected) for (const { stream } of [this.commands, this.subscriber]) stream.destroy();
      throw error;
    }
  }

  private noteRefusal(refusal: string | undefined): void {
    if (refusal !== undefined && this.refusal === undefined) this.log.warn(refusal);
    if (this.isAnswering && this.refusal !== undefined) {
      this.log.info('Redis does its work again');
      this.onAccepted?.();
    }
    this.refusal = refusal;
  }
}
