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
