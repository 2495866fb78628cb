import { locale } from '../../shared/language.js';

export const countOf = (count: number): string => count.toLocaleString(locale());

/** A value of one of the API's enums, as words. It stays English, as in the docs and in webhooks. */
export const wordsOf = (value: string): string =>
  (value.charAt(0) + value.slice(1).toLowerCase().replaceAll('_', ' ')).replace(/^Api/, 'API');

export const isId = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

/** The words in a field that takes a list. */
export const listIn = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

/** The instant of a date or time field's text, which is in the browser's time zone. */
export function instantIn(text: string | undefined): string | undefined {
  const time = new Date(text?.length === 10 ? `${text}T00:00` : (text ?? ''));
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString();
}
