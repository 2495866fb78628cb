/** Resolves when all earlier steps have had their turn. Call it once, at the point whose order matters. */
export type TakeTurn = () => Promise<void>;

/**
 * Runs steps so that one begins while the one before is still under way. PostgreSQL gives a connection one core, and
 * Rollcall would otherwise wait for it between batches.
 */
export class Overlapping {
  private previous: Promise<void> = Promise.resolve();
  private previousTurn: Promise<void> = Promise.resolve();

  /** Resolves when the step before this one has ended, and rejects if that has failed. */
  async add(step: (takeTurn: TakeTurn) => Promise<void>): Promise<void> {
    const { previous, previousTurn } = this;
    let passTurn = (): void => undefined;
    this.previousTurn = new Promise((resolve) => (passTurn = resolve));
    const running = step(() => previousTurn.then(() => void setImmediate(passTurn))).finally(() => passTurn());
    // Its failure is thrown by the next call.
    running.catch(() => undefined);
    this.previous = running;
    await previous;
  }

  /** Call it in any case, so that no step is left running. */
  finish(): Promise<void> {
    return this.previous;
  }
}
