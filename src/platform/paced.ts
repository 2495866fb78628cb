import { setImmediate as endOfTurn, setTimeout as delay } from 'node:timers/promises';

/**
 * Gives a function that runs `work` at once after a quiet moment. The calls that come during a run, or during the
 * `restAfter()` milliseconds that follow it, share one later run. `work` must report its own failures.
 */
export function paced(work: () => Promise<unknown>, restAfter: () => number): () => void {
  let calls = 0;

  async function runWhileCalled(): Promise<void> {
    for (let served = 0; served < calls;) {
      served = calls;
      await work().catch(() => undefined);
      const rest = restAfter();
      if (rest < 1) continue;
      // The rest begins when what the work has set off is done, which may be as late as the end of this turn.
      await endOfTurn();
      await endOfTurn();
      await delay(rest, undefined, { ref: false });
    }
    calls = 0;
  }

  return () => {
    if (calls++ === 0) void runWhileCalled();
  };
}
