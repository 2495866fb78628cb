import { getHeapStatistics } from 'node:v8';
import type { DocumentNode } from 'graphql';

export const MEGABYTE = 1024 * 1024;

/** What all callers share is sized for a heap of 256 MB, and grows with a larger one. */
export function scaledToHeap(amount: number): number {
  return amount * Math.max(1, Math.floor(getHeapStatistics().heap_size_limit / (256 * MEGABYTE)));
}

const BYTES_PER_TOKEN = 400;

/** Roughly what a parsed query takes in the heap. Comments count: they stay in its list of tokens. */
export function memoryOfDocument({ loc }: DocumentNode): number {
  let bytes = 2 * (loc?.source.body.length ?? 0);
  for (let token = loc?.startToken ?? null; token; token = token.next) bytes += BYTES_PER_TOKEN;
  return bytes;
}

/** The most that a request of this length takes once it is parsed. The limits on tokens and values cap the first part. */
export function memoryOfRequest(bytes: number): number {
  return 20_000 + Math.min((bytes * BYTES_PER_TOKEN) / 2, 4 * MEGABYTE) + 4 * bytes;
}
