import type { ApolloServer, GraphQLRequest } from '@apollo/server';
import { LRUCache } from 'lru-cache';
import { MEGABYTE, scaledToHeap } from './limits/memory.js';

const APOLLO_PREFIX = 'apq:';

/** Apollo turns the hash into a string, which throws for some objects. */
export function dropMalformedHash({ extensions }: GraphQLRequest): void {
  const sent: unknown = extensions?.persistedQuery;
  if (typeof sent === 'object' && sent !== null && 'sha256Hash' in sent && typeof sent.sha256Hash !== 'string')
    delete sent.sha256Hash;
}

/** The texts of recent valid queries, by their SHA-256. */
export class PersistedQueries {
  private readonly byHash = new LRUCache<string, string>({
    max: 1000,
    maxSize: scaledToHeap(8 * MEGABYTE),
    sizeCalculation: (query): number => 2 * query.length,
  });

  /** Apollo may only read, so a hash never stands for a query that the limits have not seen. */
  readonly cache: ApolloServer['cache'] = {
    get: (key) => Promise.resolve(this.byHash.get(key.slice(APOLLO_PREFIX.length))),
    set: () => Promise.resolve(),
    delete: () => Promise.resolve(),
  };

  remember(hash: string, query: string): void {
    if (this.byHash.get(hash) === undefined) this.byHash.set(hash, query);
  }
}
