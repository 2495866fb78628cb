import { createHash } from 'node:crypto';
import type { ApolloServer, GraphQLRequest } from '@apollo/server';
import type { DocumentNode } from 'graphql';
import type { Documents } from './documents.js';

type Cache = ApolloServer['cache'];
type Extensions = NonNullable<GraphQLRequest['extensions']>;

const APOLLO_PREFIX = 'apq:';

/** Apollo makes a key of whatever was sent, which throws for some objects. */
export function dropMalformedHash({ extensions }: GraphQLRequest): void {
  const sent: unknown = extensions?.persistedQuery;
  if (typeof sent === 'object' && sent !== null && 'sha256Hash' in sent && typeof sent.sha256Hash !== 'string')
    delete sent.sha256Hash;
}

/** Finds a valid query by its SHA-256, for as long as `Documents` or a request holds it. */
export class PersistedQueries {
  private readonly byHash = new Map<string, WeakRef<DocumentNode>>();
  private readonly extensions = new WeakMap<DocumentNode, Extensions>();
  private readonly collected = new FinalizationRegistry<string>((hash) => {
    if (!this.byHash.get(hash)?.deref()) this.byHash.delete(hash);
  });

  /** Apollo cannot add to it, so a hash never stands for a query that the limits have not seen. */
  readonly cache: Cache = {
    get: (key) => Promise.resolve(this.byHash.get(key.slice(APOLLO_PREFIX.length))?.deref()?.loc?.source.body),
    set: () => Promise.resolve(),
    delete: () => Promise.resolve(),
  };

  constructor(private readonly documents: Documents) {}

  /** Remembers the query, and puts its hash in its place: Apollo would work that out again for every request. */
  shorten(request: GraphQLRequest): void {
    const { query } = request;
    const document = query === undefined ? undefined : this.documents.known(query);
    if (query === undefined || !document) return;
    const extensions = this.extensions.get(document) ?? this.remember(query, document);
    if (request.extensions?.persistedQuery) return;
    request.query = undefined;
    request.extensions = extensions;
  }

  private remember(query: string, document: DocumentNode): Extensions {
    const sha256Hash = createHash('sha256').update(query).digest('hex');
    const extensions = { persistedQuery: { version: 1, sha256Hash } };
    this.extensions.set(document, extensions);
    this.byHash.set(sha256Hash, new WeakRef(document));
    this.collected.register(document, sha256Hash);
    return extensions;
  }
}
