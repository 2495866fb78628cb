import { and, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { inputMessages } from '../messages/input.messages.js';
import { chain, Refusal, text } from '../validation.js';

const MAX_SEARCH_LENGTH = 300;
const MAX_SEARCH_WORDS = 10;

export const SEARCH_RULE =
  `Ignores case and accents. Up to ${MAX_SEARCH_WORDS} words and ${MAX_SEARCH_LENGTH} characters. ` +
  'A word of one or two letters or digits matches only the start of a word.';

/** Without case and accents, ordered by bytes. The SQL functions used here are defined in the first migration. */
export function folded(value: SQLWrapper | string): SQL {
  return sql`(fold(${value}) collate "C")`;
}

/** The words of a search; none for an empty one. The comma of "Müller, Zoë" is no part of a word. */
export const searchWords = chain(
  (raw: string | null | undefined) => text(MAX_SEARCH_LENGTH)(raw?.replace(/\s/g, ' ')),
  (search) => {
    const words = [...new Set(search?.split(/ +/).map((word) => word.replace(/(?<=\p{L})[,.;]$/u, '')))];
    return words.length > MAX_SEARCH_WORDS ? new Refusal(inputMessages.tooManyWords(MAX_SEARCH_WORDS)) : words;
  },
);

const SELECTIVE_LENGTH = 6;

const has = (searchText: SQLWrapper, part: string): SQL => sql`${searchText} like search_pattern(${part})`;

/**
 * An exact test for a part of an email, with what lets the search index find its candidates. Nearly every row has the
 * trigrams of a domain, so the index is asked for the pieces before the `@` alone. Null if those say too little.
 */
export function narrowedByIndex(searchText: SQLWrapper, part: string, test: SQL): SQL | null {
  const pieces = part.split('@', 1)[0]?.match(/[a-z\d]{3,}/gi) ?? [];
  if (pieces.join('').length < SELECTIVE_LENGTH) return null;
  return (
    and(...pieces.slice(0, MAX_SEARCH_WORDS).map((piece) => has(searchText, piece)), sql`coalesce(${test}, false)`) ??
    null
  );
}

function hasWord(searchText: SQLWrapper, word: string): SQL {
  const whole = has(searchText, word);
  return (word.includes('@') ? narrowedByIndex(searchText, word, whole) : null) ?? whole;
}

/** `searchText` must have been made by the SQL function `search_text`. */
export function hasWords(searchText: SQLWrapper, words: readonly string[]): SQL | undefined {
  return and(...words.map((word) => hasWord(searchText, word)));
}
