import { LRUCache } from 'lru-cache';
import { addressKey, type Actor } from '../../kernel/actor.js';
import { SECOND } from '../../platform/clock.js';
import type { Platform } from '../../platform/platform.js';
import { rateLimited } from '../../platform/rate-limits.js';

const WINDOW = 60 * SECOND;
const MOST_ADDRESSES = 50_000;

/**
 * How often an address may call without a valid token. It guards the time of this instance, so it counts here alone:
 * asking Redis would cost more than a small request does.
 */
export class StrangerRate {
  private readonly windows = new LRUCache<string, { count: number; endsAt: number }>({ max: MOST_ADDRESSES });

  constructor(
    private readonly platform: Pick<Platform, 'settings' | 'clock'>,
    private readonly perMinute: number,
  ) {}

  /** Throws RATE_LIMITED once the allowance is used up. The request that uses it up passes, however much it counts. */
  count(actor: Actor, requests = 1): void {
    const window = this.windowOf(actor);
    if (!window) return;
    if (window.count >= this.perMinute) throw rateLimited(Math.ceil((window.endsAt - this.platform.clock()) / SECOND));
    window.count += requests;
  }

  /** Corrects the count of a request that has been let in. */
  adjust(actor: Actor, requests: number): void {
    const window = requests === 0 ? null : this.windowOf(actor);
    if (window) window.count += requests;
  }

  private windowOf(actor: Actor): { count: number; endsAt: number } | null {
    if (actor.identity.kind !== 'stranger' || !this.platform.settings.RATE_LIMITS) return null;
    const [key, now] = [addressKey(actor), this.platform.clock()];
    let window = this.windows.get(key);
    if (!window || window.endsAt <= now) this.windows.set(key, (window = { count: 0, endsAt: now + WINDOW }));
    return window;
  }
}
