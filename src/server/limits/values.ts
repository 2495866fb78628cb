import { limitExceeded, LIMITS } from './limits.js';

export const CHARACTERS_PER_VALUE = 100;

export function checkName(name: string): void {
  if (name.length > LIMITS.nameLength) throw limitExceeded('nameLength');
}

/** A long string is as much work as many short ones. */
export function valuesInText(text: string): number {
  return 1 + Math.floor(text.length / CHARACTERS_PER_VALUE);
}

/** Counts the values in parsed JSON. It throws at the first limit, so its own work is bounded too. */
export function countValues(value: unknown, depth = 0): number {
  if (typeof value === 'string') return valuesInText(value);
  if (typeof value !== 'object' || value === null) return 1;
  if (depth > LIMITS.variableDepth) throw limitExceeded('variableDepth');

  let count = 1;
  const add = (inner: unknown): void => {
    count += countValues(inner, depth + 1);
    if (count > LIMITS.values) throw limitExceeded('values');
  };
  if (Array.isArray(value)) value.forEach(add);
  else {
    for (const key of Object.keys(value)) {
      checkName(key);
      add((value as Record<string, unknown>)[key]);
    }
  }
  return count;
}

/** Holds a whole request to the limits on values, since what lies next to the variables takes memory as well. */
export function checkRequestValues(request: unknown): void {
  countValues(request, -1);
}
