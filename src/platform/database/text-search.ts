import { and, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { chain, Refusal, text } from '../validation.js';

export const MAX_SEARCH_LENGTH = 300;
export const MAX_SEARCH_WORDS = 10;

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
