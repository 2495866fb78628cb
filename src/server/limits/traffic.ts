import { addressKey, type Actor } from '../../kernel/actor.js';
import type { Platform } from '../../platform/platform.js';
import { Capacity, type Release } from './capacity.js';
import { MEGABYTE, memoryOfRequest, scaledToHeap } from './memory.js';
import { StrangerRate } from './stranger-rate.js';
import { Transit } from './transit.js';

/** A stranger's request counts once more for each of these. */
const BYTES_PER_REQUEST = 5000;
const COST_PER_REQUEST = 1000;
/** A browser sends no token for an image, and one page shows many. */
const IMAGES_PER_REQUEST = 10;

/** A user, an API key or, without a valid token, an address. */
export function callerKey(actor: Actor): string {
  return actor.identity.id ?? addressKey(actor);
}

/** The limits that hold across requests, for HTTP and websocket together. */
export class Traffic {
  readonly strangers: StrangerRate;
  readonly images: StrangerRate;
  readonly transit = new Transit(scaledToHeap(128 * MEGABYTE));
  private readonly requests = new Capacity({
    lightUpTo: MEGABYTE / 2,
    perCaller: 12 * MEGABYTE,
    shared: scaledToHeap(32 * MEGABYTE),
  });
  private readonly operations = new Capacity({ lightUpTo: 2500, perCaller: 30_000, shared: scaledToHeap(60_000) });

  constructor(platform: Pick<Platform, 'settings' | 'clock'>) {
    const perMinute = platform.settings.STRANGER_REQUESTS_PER_MINUTE;
    this.strangers = new StrangerRate(platform, perMinute);
    this.images = new StrangerRate(platform, IMAGES_PER_REQUEST * perMinute);
  }

  /** The turn of a request to be parsed. Release it when the answer has been made. */
  turnToParse(actor: Actor, bytes: number): Release | Promise<Release> {
    return this.requests.take(callerKey(actor), memoryOfRequest(bytes));
  }

  /** Throws RATE_LIMITED for a stranger who has called too often. */
  countRequest(actor: Actor, bytes: number): void {
    this.strangers.count(actor, 1 + Math.floor(bytes / BYTES_PER_REQUEST));
  }

  /** The turn of a query or a mutation to run. */
  turnToRun(actor: Actor, cost: number): Release | Promise<Release> {
    this.strangers.adjust(actor, Math.floor(cost / COST_PER_REQUEST));
    return this.operations.take(callerKey(actor), cost);
  }
}
