import { randomUUID } from 'node:crypto';
import type { ApolloServer, GraphQLRequest } from '@apollo/server';
import type { Documents } from './documents.js';

const APOLLO_PREFIX = 'apq:';
const TEXT = Symbol('query text');
/** Random, so that no client can send it. */
const PLACEHOLDER = { version: 1, sha256Hash: randomUUID() };

/** Apollo turns the hash into a string, which throws for some objects. */
export function dropMalformedHash({ extensions }: GraphQLRequest): void {
  const sent: unknown = extensions?.persistedQuery;
  if (typeof sent === 'object' && sent !== null && 'sha256Hash' in sent && typeof sent.sha256Hash !== 'string')
    delete sent.sha256Hash;
}

/**
 * Apollo hashes each text that it is given, which takes a twelfth of a small request's time. So every request that
 * has no hash reaches Apollo as a persisted query with a placeholder, and its text travels beside that.
 */
export function setTextAside(request: GraphQLRequest): void {
  if (!request.query || request.extensions?.persistedQuery) return;
  request.extensions = { persistedQuery: PLACEHOLDER, [TEXT]: request.query };
  request.query = undefined;
}

export function textSetAside({ extensions }: GraphQLRequest): string | undefined {
  return (extensions as { [TEXT]?: string } | undefined)?.[TEXT];
}

/** Apollo may only read it, so a hash never stands for a query that the limits have not seen. */
export function persistedQueryCache(documents: Documents): ApolloServer['cache'] {
  return {
    get(key): Promise<string | undefined> {
      const hash = key.slice(APOLLO_PREFIX.length);
      return Promise.resolve(hash === PLACEHOLDER.sha256Hash ? '# set aside' : documents.textOf(hash));
    },
    set: () => Promise.resolve(),
    delete: () => Promise.resolve(),
  };
}
