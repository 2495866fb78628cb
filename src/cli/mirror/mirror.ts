import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { MINUTE } from '../../platform/clock.js';
import { SetupError } from '../../platform/errors.js';
import { tell } from '../output.js';
import { connect, type RemoteFlags } from '../remote/saved-login.js';
import { stopSignal } from '../stop-signal.js';
import { explain } from './failures.js';
import { Source } from './source.js';
import { Target } from './target.js';
import { takeTurn, type Copy } from './turn.js';

export interface MirrorFlags extends RemoteFlags {
  to?: string;
  once?: boolean;
  lease: number;
}

/** In milliseconds. The pause between two tries doubles from the one to the other. */
const SHORTEST_PAUSE = 100;
const LONGEST_PAUSE = 5000;

/** An outage of an hour is one line, and not a thousand. */
function withoutRepeats(say: (text: string) => void): (text: string) => void {
  let last: string | undefined;
  return (text) => {
    if (text !== last) say(text);
    last = text;
  };
}

async function keepTrying(copy: Copy): Promise<void> {
  const { isOnce, stop, announce } = copy;
  for (let pause = 0, failedAt = -Infinity; ; failedAt = performance.now()) {
    try {
      await takeTurn(copy);
      return;
    } catch (error) {
      stop.throwIfAborted();
      const failure = explain(error);
      if (!failure) throw error;
      if (failure.kind === 'mistake' || (isOnce && failure.kind === 'outage')) throw new SetupError(failure.message);
      announce(`${failure.message} Trying again.`);
    }
    pause = performance.now() - failedAt > MINUTE ? SHORTEST_PAUSE : Math.min(2 * pause, LONGEST_PAUSE);
    await delay(pause, null, { signal: stop });
  }
}

export async function mirror(flags: MirrorFlags): Promise<void> {
  const copy: Copy = {
    id: randomUUID(),
    target: new Target(flags.to ?? process.env.ROLLCALL_MIRROR_URL),
    source: new Source(await connect(flags)),
    leaseSeconds: flags.lease,
    isOnce: flags.once === true,
    stop: stopSignal(),
    announce: withoutRepeats(tell),
  };
  try {
    await keepTrying(copy);
    if (copy.isOnce) tell('Up to date.');
  } catch (error) {
    // Being stopped is how a mirror ends, but it leaves `--once` undone.
    if (copy.isOnce || !copy.stop.aborted) throw error;
  }
}
