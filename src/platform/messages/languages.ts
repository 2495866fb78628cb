import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';

export const LANGUAGES = ['en', 'de', 'fr', 'it', 'zh'] as const;

export type Language = (typeof LANGUAGES)[number];

const LONGEST_HEADER = 200;
const chosen = new LRUCache<string, Language>({ max: 500 });

/** By the weights of an Accept-Language header. `de-CH` gets German, and `*` the fallback. */
export function negotiateLanguage(accepted: unknown, fallback: Language): Language {
  if (typeof accepted !== 'string') return fallback;
  const header = accepted.slice(0, LONGEST_HEADER);
  const key = `${fallback} ${header}`;
  const known = chosen.get(key);
  if (known) return known;

  const negotiator = new Negotiator({ headers: { 'accept-language': header.replaceAll('_', '-') } });
  const language = (negotiator.language([...new Set([fallback, ...LANGUAGES])]) as Language | undefined) ?? fallback;
  chosen.set(key, language);
  return language;
}

/** Whether the header names this language itself, so that it is more than the fallback. */
export function namesLanguage(accepted: unknown, language: Language): boolean {
  if (typeof accepted !== 'string') return false;
  const ranges = accepted.slice(0, LONGEST_HEADER).toLowerCase().split(',');
  return ranges.some((range) => range.trim().split(/[-_; ]/)[0] === language);
}
