import type { Instant } from '../../platform/instant.js';
import { formatFor } from '../../platform/time-zones.js';
import { WEEKDAYS, type Weekday } from './tariff.js';

export interface LocalTime {
  weekday: Weekday;
  /** `HH:MM`. */
  time: string;
}

export function localTime(instant: Instant, timeZone: string): LocalTime {
  const date = new Date(instant);
  if (timeZone === 'UTC') return { weekday: WEEKDAYS.at(date.getUTCDay() - 1) as Weekday, time: instant.slice(11, 16) };

  const parts = formatFor(timeZone).formatToParts(date);
  const part = (type: Intl.DateTimeFormatPartTypes): string => parts.find((each) => each.type === type)?.value ?? '';
  return { weekday: part('weekday').toUpperCase() as Weekday, time: `${part('hour')}:${part('minute')}` };
}
