import { createHash } from 'node:crypto';
import { GraphQLError, validate, type DocumentNode, type GraphQLSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import { setFieldLocationsAside } from './field-locations.js';
import { MEGABYTE, memoryOfDocument, scaledToHeap } from './limits/memory.js';
import { parseWithinLimits } from './limits/shape.js';
import { requestError } from './public-errors.js';

const LONGEST_KEPT = 500_000;

const sha256 = (query: string): string => createHash('sha256').update(query).digest('hex');

/** Parses, measures and validates each query text once, for HTTP and websocket alike. */
export class Documents {
  private readonly textsByHash = new Map<string, string>();
  private readonly valid = new LRUCache<string, DocumentNode>({
    max: 1000,
    maxSize: scaledToHeap(16 * MEGABYTE),
    sizeCalculation: memoryOfDocument,
    onInsert: (_, query): void => void this.textsByHash.set(sha256(query), query),
    dispose: (_, query): void => void this.textsByHash.delete(sha256(query)),
  });

  constructor(private readonly schema: GraphQLSchema) {}

  /** The text of a valid query that has been read lately, by its SHA-256. */
  textOf(hash: string): string | undefined {
    return this.textsByHash.get(hash);
  }

  /** Throws LIMIT_EXCEEDED, and returns any other fault. */
  read(query: string): DocumentNode | GraphQLError[] {
    const known = this.valid.get(query);
    if (known) return known;
    try {
      const document = parseWithinLimits(query);
      const errors = validate(this.schema, document);
      if (errors.length > 0) return errors.map((error) => requestError(error, 'GRAPHQL_VALIDATION_FAILED'));
      setFieldLocationsAside(document);
      if (query.length <= LONGEST_KEPT) this.valid.set(query, document);
      return document;
    } catch (error) {
      if (error instanceof GraphQLError) return [requestError(error, 'GRAPHQL_PARSE_FAILED')];
      throw error;
    }
  }
}
