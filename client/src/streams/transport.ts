import type { Operation } from '../documents.js';
import type { Result } from '../errors.js';

/**
 * Runs a subscription over one connection, until the signal aborts or the server completes it. If the connection breaks,
 * it throws UNREACHABLE.
 */
export type Transport = (operation: Operation, signal: AbortSignal, onOpen: () => void) => AsyncIterable<Result>;
