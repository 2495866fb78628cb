import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';

export const PLAIN_JSON = 'application/json; charset=utf-8';
export const GRAPHQL_JSON = 'application/graphql-response+json; charset=utf-8';
/** Apollo Router asks for it, and Apollo Server would grant it. */
const CALLBACK_JSON = 'application/json; callbackSpec=1.0; charset=utf-8';

const chosen = new LRUCache<string, string>({
  maxSize: 50_000,
  sizeCalculation: (_, accept): number => accept.length,
});

/** Clients send the same few Accept headers, and weighing one costs a tenth of a small request. */
export function mediaTypeFor(accept: string | undefined): string | undefined {
  if (!accept) return PLAIN_JSON;
  const known = chosen.get(accept);
  if (known) return known;
  const type = new Negotiator({ headers: { accept } }).mediaType([PLAIN_JSON, GRAPHQL_JSON, CALLBACK_JSON]);
  if (type) chosen.set(accept, type);
  return type;
}

/** A wildcard does not count: a client that sends one may not know the newer type's status codes. */
export function namesGraphqlJson(accept: string | undefined): boolean {
  const accepted = new Negotiator({ headers: { accept } }).mediaTypes();
  return accepted.some((type) => type.toLowerCase() === 'application/graphql-response+json');
}
