import { HOUR, MINUTE } from '../../../platform/clock.js';
import { instantAt, parseInstant, type Instant } from '../../../platform/instant.js';
import { Refusal } from '../../../platform/validation.js';
import { cellMessages } from './cell.messages.js';
import type { Notify } from './file-error.js';

export type DateOrder = 'dmy' | 'mdy';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME =
  /(?:T|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(am|pm)? ?(z|(?:utc|gmt)?(?: ?[+-]\d\d(?::?\d\d)?)?)(?: \(.*\))?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d{1,2})[-/.](\d{1,2})|(\d\d)(\d\d))$/;
/** Not 24-01-15, where the year could as well come first. */
const YEAR_LAST = /^(?!\d\d-\d\d-\d\d$)(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const MONTH_BY_NAME =
  /^(?:(\d{1,2})(?:st|nd|rd|th|\.)?[ -]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d{1,2})(?:st|nd|rd|th)?),?[ -](\d{4}|\d\d)$/i;

const pad = (value: string | number = 0, length = 2): string => String(value).padStart(length, '0');

function split(text: string): { date: string; time: (string | undefined)[] } {
  const plain = text.replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(plain);
  return { date: plain.slice(0, time?.index), time: time?.slice(1) ?? [] };
}

/** The order that a date such as 25/11/2022 can only be in; `either` for one such as 03/04/2024. */
export function orderShownBy(text: string): DateOrder | 'either' | null {
  const [, first, , second] = YEAR_LAST.exec(split(text).date) ?? [];
  const [a, b] = [Number(first), Number(second)];
  if (first === undefined || a === b || (a > 12 && b > 12)) return null;
  return a > 12 ? 'dmy' : b > 12 ? 'mdy' : 'either';
}

/** Reads the dates of one import. */
export class Dates {
  private readonly zone: Intl.DateTimeFormat | null;

  constructor(
    timeZone: string | undefined,
    private readonly now: number,
    private readonly notify: Notify,
  ) {
    this.zone = timeZone === undefined ? null : new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  }

  /** `order` is the column's, as far as it is known. */
  read(text: string, order: DateOrder | null): Instant | Refusal {
    const exact = parseInstant(text);
    if (exact) return exact;
    if (/^(\d{9,10}(\.\d+)?|1\d{12})$/.test(text)) return instantAt(Number(text) * (Number(text) < 1e11 ? 1000 : 1));

    const shown = JSON.stringify(text.slice(0, 40));
    const own = orderShownBy(text);
    if (own === 'either' && order === null) return new Refusal(cellMessages.ambiguousDate(shown));
    const { date, time } = split(text);
    const day = this.calendarDay(date, order ?? (own === 'mdy' ? 'mdy' : 'dmy'));
    return (day === null ? null : this.at(day, time)) ?? new Refusal(cellMessages.notADate(shown));
  }

  private calendarDay(date: string, order: DateOrder): string | null {
    const [, fullYear, month, day, packedMonth, packedDay] = YEAR_FIRST.exec(date) ?? [];
    if (fullYear) return `${fullYear}-${pad(month ?? packedMonth)}-${pad(day ?? packedDay)}`;

    const [, first, , second, year] = YEAR_LAST.exec(date) ?? [];
    if (year)
      return [this.fullYear(year), ...(order === 'mdy' ? [first, second] : [second, first])]
        .map((part) => pad(part))
        .join('-');

    const [, dayBefore, nameAfter, nameBefore, dayAfter, namedYear] = MONTH_BY_NAME.exec(date) ?? [];
    const number = MONTHS.indexOf((nameAfter ?? nameBefore ?? '').slice(0, 3).toLowerCase()) + 1;
    return namedYear ? `${this.fullYear(namedYear)}-${pad(number)}-${pad(dayBefore ?? dayAfter)}` : null;
  }

  private fullYear(year: string): number {
    if (year.length === 4) return Number(year);
    this.notify(cellMessages.shortYear);
    return Number(year) + (2000 + Number(year) <= new Date(this.now).getUTCFullYear() ? 2000 : 1900);
  }

  private at(
    day: string,
    [hours = '0', minutes, seconds, fraction = '0', half, zone]: (string | undefined)[],
  ): Instant | null {
    if (half && Number(hours) > 12) return null;
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : hours;
    const wallTime = `${day}T${pad(hour)}:${pad(minutes)}:${pad(seconds)}.${fraction.slice(0, 3)}`;
    if (zone) return parseInstant(wallTime + (/[+-].*/.exec(zone)?.[0] ?? 'Z'));

    const asUtc = parseInstant(`${wallTime}Z`);
    if (!this.zone) this.notify(cellMessages.readAsUtc);
    if (!this.zone || !asUtc) return asUtc;
    // The offset depends on the instant, so it is looked up a second time at the first estimate.
    const wall = Date.parse(asUtc);
    return instantAt(wall - this.offsetAt(wall - this.offsetAt(wall)));
  }

  private offsetAt(milliseconds: number): number {
    const [, sign, hours, minutes] = /GMT([+-])(\d\d):(\d\d)/.exec(this.zone?.format(milliseconds) ?? '') ?? [];
    return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE) : 0;
  }
}
