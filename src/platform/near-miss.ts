import { distance } from 'fastest-levenshtein';

const MOST_TYPOS = 2;

/** The known name that `given` was probably meant to be. Undefined if it is known itself, or close to none. */
export function nearMiss(given: string, known: readonly string[]): string | undefined {
  if (known.includes(given)) return undefined;
  const typosIn = (name: string): number => distance(given.toLowerCase(), name.toLowerCase());
  return known.filter((name) => typosIn(name) <= MOST_TYPOS).sort((a, b) => typosIn(a) - typosIn(b))[0];
}
