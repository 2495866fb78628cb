import { setTimeout as delay } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import {
  RateLimiterMemory,
  RateLimiterRedis,
  type IRateLimiterOptions,
  type RateLimiterRes,
} from 'rate-limiter-flexible';
import { SECOND } from './clock.js';
import { ApiError } from './errors.js';
import { inputMessages } from './messages/input.messages.js';
import type { Redis } from './redis.js';
import { hashToken } from './secrets.js';

/** How many tries each key has, in a window of how many minutes. */
export interface RateLimit {
  /** Part of the keys in Redis. */
  name: string;
  tries: number;
  minutes: number;
}

const REDIS_PATIENCE = 50;
const TRIES_AT_ONCE = 4;
/** Below the ten wrong passwords that an account allows, since the processes share that count. */
const TRIES_AT_ONCE_IN_ALL_PROCESSES = 8;

type Counter = Pick<RateLimiterMemory, 'penalty' | 'reward'>;

/** Makes what counts without Redis. */
export type CreateCounter = (options: IRateLimiterOptions) => Counter;

interface Limiters {
  local: Counter;
  shared: RateLimiterRedis | null;
}

export function rateLimited(retryAfter: number): ApiError {
  return new ApiError('RATE_LIMITED', inputMessages.rateLimited(retryAfter), { retryAfter });
}

/** Counts on this machine and in Redis, and goes by the higher count, so that losing Redis forgets nothing local. */
export class RateLimits {
  private readonly limiters = new Map<RateLimit, Limiters>();
  private readonly queues = new Map<string, { run: LimitFunction; size: number }>();
  private readonly triesAtOnce: number;

  constructor(
    private readonly isOn: boolean,
    private readonly redis: Redis | null,
    /** Rollcalls in two schemas may share one Redis, and count apart. */
    private readonly schema: string,
    processes = 1,
    private readonly createCounter: CreateCounter = (options) => new RateLimiterMemory(options),
  ) {
    this.triesAtOnce = Math.min(TRIES_AT_ONCE, Math.floor(TRIES_AT_ONCE_IN_ALL_PROCESSES / processes) || 1);
  }

  /** Counts one try, before the work is done. Throws RATE_LIMITED if it is one too many. */
  async count(limit: RateLimit, key: string): Promise<void> {
    for (const { consumedPoints, msBeforeNext } of await this.onBoth(limit, 'penalty', key)) {
      if (consumedPoints > limit.tries) throw rateLimited(Math.ceil(msBeforeNext / SECOND));
    }
  }

  /** Counts one try, and says whether it is within the limit. */
  async allows(limit: RateLimit, key: string): Promise<boolean> {
    return (await this.onBoth(limit, 'penalty', key)).every(({ consumedPoints }) => consumedPoints <= limit.tries);
  }

  /** Takes back a try that turned out not to be a failure. */
  async refund(limit: RateLimit, key: string): Promise<void> {
    await this.onBoth(limit, 'reward', key);
  }

  /**
   * Runs a few tries of one key at a time. Each counts until it is refunded, so a burst of good ones would otherwise
   * hit the limit.
   */
  async inTurn<Result>(key: string, attempt: () => Promise<Result>): Promise<Result> {
    if (!this.isOn) return attempt();
    const queue = this.queues.get(key) ?? { run: pLimit(this.triesAtOnce), size: 0 };
    this.queues.set(key, queue);
    queue.size += 1;
    return queue.run(attempt).finally(() => --queue.size === 0 && this.queues.delete(key));
  }

  private async onBoth(limit: RateLimit, action: 'penalty' | 'reward', rawKey: string): Promise<RateLimiterRes[]> {
    if (!this.isOn) return [];
    const { local, shared } = this.limitersOf(limit);
    // Keys hold emails and addresses, which have no place in Redis.
    const key = hashToken(rawKey);
    const here = await local[action](key);
    if (!shared || !this.redis?.isAnswering) return [here];

    const everywhere = await Promise.race([shared[action](key).catch(() => null), delay(REDIS_PATIENCE, null)]);
    if (everywhere) return [everywhere, here];
    this.redis.isAnswering = false;
    return [here];
  }

  private limitersOf(limit: RateLimit): Limiters {
    const options = {
      points: limit.tries,
      duration: limit.minutes * 60,
      keyPrefix: this.schema === 'public' ? `rollcall:${limit.name}` : `rollcall:${this.schema}:${limit.name}`,
    };
    const limiters = this.limiters.get(limit) ?? {
      local: this.createCounter(options),
      shared: this.redis && new RateLimiterRedis({ ...options, storeClient: this.redis.commands }),
    };
    this.limiters.set(limit, limiters);
    return limiters;
  }
}
