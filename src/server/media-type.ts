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

function names(accept: string | undefined, wanted: string): boolean {
  return new Negotiator({ headers: { accept } }).mediaTypes().some((type) => type.toLowerCase() === wanted);
}

/** A wildcard does not count: a client that sends one may not know the newer type's status codes. */
export function namesGraphqlJson(accept: string | undefined): boolean {
  return names(accept, 'application/graphql-response+json');
}

/** A wildcard does not count: a client that sends one would wait for the end of an answer that has none. */
export function namesEventStream(accept: string | undefined): boolean {
  return names(accept, 'text/event-stream');
}

/** A client that takes JSON as well gets that for a query or a mutation, whichever it prefers. */
export function takesOnlyEvents(accept: string | undefined): boolean {
  return mediaTypeFor(accept) === undefined && namesEventStream(accept);
}
