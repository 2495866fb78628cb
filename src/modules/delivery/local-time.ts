import { LRUCache } from 'lru-cache';
import type { Instant } from '../../platform/instant.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { Refusal } from '../../platform/validation.js';
import { WEEKDAYS, type Weekday } from './tariff.js';

export interface LocalTime {
  weekday: Weekday;
  /** `HH:MM`. */
  time: string;
}

/** Making a format costs far more than using one. */
const formats = new LRUCache<string, Intl.DateTimeFormat>({ max: 500 });

function formatFor(timeZone: string): Intl.DateTimeFormat {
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

export function localTime(instant: Instant, timeZone: string): LocalTime {
  const date = new Date(instant);
  if (timeZone === 'UTC') return { weekday: WEEKDAYS.at(date.getUTCDay() - 1) as Weekday, time: instant.slice(11, 16) };

  const parts = formatFor(timeZone).formatToParts(date);
  const part = (type: Intl.DateTimeFormatPartTypes): string => parts.find((each) => each.type === type)?.value ?? '';
  return { weekday: part('weekday').toUpperCase() as Weekday, time: `${part('hour')}:${part('minute')}` };
}
