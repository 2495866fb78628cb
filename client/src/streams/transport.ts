import type { Operation } from '../documents.js';
import type { Result } from '../errors.js';

export interface Run {
  signal: AbortSignal;
  onOpen: () => void;
  /** Whether a new connection would go on where this one ends. */
  canResume: boolean;
}

/**
 * Runs a subscription over one connection, until the signal aborts or the server completes it. If the connection breaks,
 * it throws UNREACHABLE.
 */
export type Transport = (operation: Operation, run: Run) => AsyncIterable<Result>;
