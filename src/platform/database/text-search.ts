import { and, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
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

/** The words of a search; none for an empty one. */
export const searchWords = chain(
  (raw: string | null | undefined) => text(MAX_SEARCH_LENGTH)(raw?.replace(/\s/g, ' ')),
  (search) => {
    const words = [...new Set(search?.split(/ +/))];
    return words.length > MAX_SEARCH_WORDS ? new Refusal((m) => m.tooManyWords(MAX_SEARCH_WORDS)) : words;
  },
);

/** `searchText` must have been made by the SQL function `search_text`. */
export function hasWords(searchText: SQLWrapper, words: readonly string[]): SQL | undefined {
  return and(...words.map((word) => sql`${searchText} like search_pattern(${word})`));
}
