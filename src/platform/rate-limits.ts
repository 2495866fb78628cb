import { setTimeout as delay } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { RateLimiterMemory, RateLimiterRedis, type RateLimiterRes } from 'rate-limiter-flexible';
import { SECOND } from './clock.js';
import { ApiError } from './errors.js';
import { inputMessages } from './messages/input.messages.js';
import type { Redis } from './redis.js';
import { hashToken } from './secrets.js';

/** How many tries each key has, in a window of how many seconds. */
export const RATE_LIMITS = {
  failedLoginsOfAccountFromAddress: { points: 10, duration: 15 * 60 },
  failedLoginsFromAddress: { points: 100, duration: 15 * 60 },
  wrongSecondFactors: { points: 10, duration: 15 * 60 },
  wrongPasswordsOfSignedInUser: { points: 10, duration: 15 * 60 },
  signUpsFromAddress: { points: 30, duration: 10 * 60 },
  resetsFromAddress: { points: 20, duration: 15 * 60 },
  uploadsOfUser: { points: 100, duration: 10 * 60 },
  mailsAskedByUser: { points: 10, duration: 60 * 60 },
  noticesToUser: { points: 20, duration: 60 * 60 },
  refreshesOfSession: { points: 300, duration: 15 * 60 },
} as const;

export type RateLimitName = keyof typeof RATE_LIMITS;

const REDIS_PATIENCE = 50;
const TRIES_AT_ONCE = 4;

interface Limiters {
  local: RateLimiterMemory;
  shared: RateLimiterRedis | null;
}

export function rateLimited(retryAfter: number): ApiError {
  return new ApiError('RATE_LIMITED', inputMessages.rateLimited(retryAfter), { retryAfter });
}

/** Counts in this process and in Redis, and goes by the higher count, so that losing Redis forgets nothing local. */
export class RateLimits {
  private readonly limiters = new Map<RateLimitName, Limiters>();
  private readonly queues = new Map<string, { run: LimitFunction; size: number }>();

  constructor(
    private readonly isOn: boolean,
    private readonly redis: Redis | null,
    /** Rollcalls in two schemas may share one Redis, and count apart. */
    private readonly schema: string,
  ) {}

  /** Counts one try, before the work is done. Throws RATE_LIMITED if it is one too many. */
  async count(name: RateLimitName, key: string): Promise<void> {
    for (const { consumedPoints, msBeforeNext } of await this.onBoth(name, 'penalty', key)) {
      if (consumedPoints > RATE_LIMITS[name].points) throw rateLimited(Math.ceil(msBeforeNext / SECOND));
    }
  }

  /** Counts one try, and says whether it is within the limit. */
  async allows(name: RateLimitName, key: string): Promise<boolean> {
    return (await this.onBoth(name, 'penalty', key)).every(
      ({ consumedPoints }) => consumedPoints <= RATE_LIMITS[name].points,
    );
  }

  /** Takes back a try that turned out not to be a failure. */
  async refund(name: RateLimitName, key: string): Promise<void> {
    await this.onBoth(name, 'reward', key);
  }

  /** A try counts until it is refunded, so a burst of good ones has to come a few at a time not to look like failures. */
  async inTurn<Result>(key: string, attempt: () => Promise<Result>): Promise<Result> {
    if (!this.isOn) return attempt();
    const queue = this.queues.get(key) ?? { run: pLimit(TRIES_AT_ONCE), size: 0 };
    this.queues.set(key, queue);
    queue.size += 1;
    return queue.run(attempt).finally(() => --queue.size === 0 && this.queues.delete(key));
  }

  private async onBoth(name: RateLimitName, action: 'penalty' | 'reward', rawKey: string): Promise<RateLimiterRes[]> {
    if (!this.isOn) return [];
    const { local, shared } = this.limitersOf(name);
    // Keys hold emails and addresses, which have no place in Redis.
    const key = hashToken(rawKey);
    const here = await local[action](key);
    if (!shared || !this.redis?.isAnswering) return [here];

    const everywhere = await Promise.race([shared[action](key).catch(() => null), delay(REDIS_PATIENCE, null)]);
    if (everywhere) return [everywhere, here];
    this.redis.isAnswering = false;
    return [here];
  }

  private limitersOf(name: RateLimitName): Limiters {
    const options = {
      ...RATE_LIMITS[name],
      keyPrefix: this.schema === 'public' ? `rollcall:${name}` : `rollcall:${this.schema}:${name}`,
    };
    const limiters = this.limiters.get(name) ?? {
      local: new RateLimiterMemory(options),
      shared: this.redis && new RateLimiterRedis({ ...options, storeClient: this.redis.commands }),
    };
    this.limiters.set(name, limiters);
    return limiters;
  }
}
