/**
 * A valid instant, written as `2024-01-15T13:00:00.000Z`. It stays text from PostgreSQL to JSON,
 * and compares in time order as text.
 */
export type Instant = string & { readonly brand: 'Instant' };

const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?:Z|([+-]\d\d)(?::?(\d\d))?)$/i;

/** Under load, many requests ask for the same millisecond. */
let latest = { milliseconds: NaN, instant: '' };

export function instantAt(milliseconds: number): Instant {
  if (milliseconds !== latest.milliseconds) latest = { milliseconds, instant: new Date(milliseconds).toISOString() };
  return latest.instant as Instant;
}

/** Null unless the text is a real date and time with `Z` or an offset. Digits past the millisecond are dropped. */
export function parseInstant(text: string): Instant | null {
  const parts = DATE_TIME.exec(text);
  if (!parts) return null;
  const [, date = '', time = '', seconds = '00', fraction = '', offsetHours = '+00', offsetMinutes = '00'] = parts;
  const wallTime = `${date}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;

  const milliseconds = Date.parse(`${wallTime}${offsetHours}:${offsetMinutes}`);
  if (Number.isNaN(milliseconds)) return null;
  // Date.parse turns 30 February into 1 March.
  if (instantAt(Date.parse(`${wallTime}Z`)) !== `${wallTime}Z`) return null;

  const instant = instantAt(milliseconds);
  const isYear1To9999 = /^(?!0000)\d/.test(instant);
  return isYear1To9999 ? instant : null;
}
