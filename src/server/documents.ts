import { GraphQLError, validate, type DocumentNode, type GraphQLSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import { setFieldLocationsAside } from './field-locations.js';
import { MEGABYTE, memoryOfDocument, scaledToHeap } from './limits/memory.js';
import { parseWithinLimits } from './limits/shape.js';
import { requestError } from './public-errors.js';

const LONGEST_KEPT = 500_000;

/** Parses, measures and validates each query text once, for HTTP and websocket alike. */
export class Documents {
  private readonly valid = new LRUCache<string, DocumentNode>({
    max: 1000,
    maxSize: scaledToHeap(16 * MEGABYTE),
    sizeCalculation: memoryOfDocument,
  });

  constructor(private readonly schema: GraphQLSchema) {}

  /** Only if it has been read lately, and is valid. */
  known(query: string): DocumentNode | undefined {
    return this.valid.peek(query);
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
