import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { DAY, HOUR, MINUTE, SECOND } from '../clock.js';

/** Reads one setting. Its message says what is expected and never repeats the value, which may be a secret. */
export function parsed<T>(expected: string, parse: (text: string) => T | undefined): z.ZodType<T, string> {
  return z.string().transform((text, context) => {
    const value = parse(text);
    if (value !== undefined) return value;
    context.addIssue(`must be ${expected}`);
    return z.NEVER;
  });
}

export function wholeNumber(minimum: number, maximum: number): z.ZodType<number, string> {
  return parsed(`a whole number from ${minimum} to ${maximum}`, (text) =>
    /^\d+$/.test(text) && Number(text) >= minimum && Number(text) <= maximum ? Number(text) : undefined,
  );
}

const MOST_PROCESSES = 256;

export const processCount = parsed(`a whole number from 1 to ${MOST_PROCESSES}, or auto`, (text) =>
  text.toLowerCase() === 'auto'
    ? Math.min(availableParallelism(), MOST_PROCESSES)
    : wholeNumber(1, MOST_PROCESSES).safeParse(text).data,
);

export function oneOf<const Choice extends string>(...choices: Choice[]): z.ZodType<Choice, string> {
  return parsed(`one of ${choices.join(', ')}`, (text) => choices.find((choice) => choice === text.toLowerCase()));
}

const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY };

/** In milliseconds. A bare number is refused: read as seconds, a retention meant in days would delete the log. */
export const duration = parsed('a duration with its unit, from 1s to 3650d, such as 90s, 15m, 12h or 30d', (text) => {
  const [, amount, unit = ''] = /^(\d+) ?([smhd])$/.exec(text) ?? [];
  const milliseconds = Number(amount) * (UNITS[unit] ?? NaN);
  return milliseconds >= SECOND && milliseconds <= 3650 * DAY ? milliseconds : undefined;
});

function isWellFormed(text: string): boolean {
  try {
    const { username, password } = new URL(text);
    return Boolean(decodeURIComponent(`${username}:${password}`));
  } catch {
    return false;
  }
}

export function url(example: string, ...schemes: string[]): z.ZodType<string, string> {
  return parsed(`a URL such as ${example}, with special characters percent-encoded`, (text) =>
    schemes.some((scheme) => text.startsWith(`${scheme}://`)) && isWellFormed(text) ? text : undefined,
  );
}

export const secret = parsed('at least 32 characters; `openssl rand -base64 32` makes one', (text) =>
  text.length >= 32 ? text : undefined,
);

/** The whole text counts as a key too, since a key may hold a comma. */
export const formerKeys = parsed('a comma-separated list of keys of at least 32 characters', (text) => {
  const keys = [...new Set([text, ...text.split(',').map((key) => key.trim())])].filter((key) => key.length >= 32);
  return text === '' || keys.length > 0 ? keys : undefined;
}).prefault('');

const SWITCHES: Record<string, boolean> = {
  true: true,
  on: true,
  yes: true,
  1: true,
  false: false,
  off: false,
  no: false,
  0: false,
};

export const onOrOff = parsed('true or false (or on or off)', (text) => SWITCHES[text.toLowerCase()]);

/** Separated by commas or spaces. */
export function listOf<T>(
  expected: string,
  parse: (item: string) => T | undefined,
  fallback = '',
): z.ZodType<T[], string | undefined> {
  return parsed(`a comma-separated list of ${expected}`, (text) => {
    const items = (text.match(/[^\s,]+/g) ?? []).map(parse);
    return items.every((item) => item !== undefined) ? items : undefined;
  }).prefault(fallback);
}

export function origin(text: string): string | undefined {
  return text === '*' || /^[a-z][\w+.-]*:\/\/[^/*?#]+\/?$/i.test(text)
    ? text.replace(/\/$/, '').toLowerCase()
    : undefined;
}
