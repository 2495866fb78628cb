import { LRUCache } from 'lru-cache';
import { inputMessages } from './messages/input.messages.js';
import { Refusal } from './validation.js';

/** Making a format costs far more than using one. */
const formats = new LRUCache<string, Intl.DateTimeFormat>({ max: 500 });

/** The weekday and the time of day in a zone. Throws for an unknown one. */
export function formatFor(timeZone: string): Intl.DateTimeFormat {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', {
      timeZone,
      weekday: 'long',
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: 'h23',
    });
  formats.set(timeZone, format);
  return format;
}

/** Offsets such as `+01:00` are refused: some versions of Node take them for zones, and others do not. */
export function timeZoneRule(name: string): string | Refusal {
  try {
    if (/^[a-z][\w+/-]{0,63}$/i.test(name)) formatFor(name);
    else throw new RangeError(name);
    return name;
  } catch {
    return new Refusal(inputMessages.unknownTimeZone);
  }
}
