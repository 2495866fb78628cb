import { limitExceeded, LIMITS } from './limits.js';

export const CHARACTERS_PER_VALUE = 100;

export function checkName(name: string): void {
  if (name.length > LIMITS.nameLength) throw limitExceeded('nameLength');
}

/** A long string is as much work as many short ones. */
export function valuesInText(text: string): number {
  return 1 + Math.floor(text.length / CHARACTERS_PER_VALUE);
}

function checked(count: number): number {
  if (count > LIMITS.values) throw limitExceeded('values');
  return count;
}

/** Counts the values in parsed JSON. It throws at the first limit, so its own work is bounded too. */
export function countValues(value: unknown, depth = 0): number {
  if (typeof value === 'string') return valuesInText(value);
  if (typeof value !== 'object' || value === null) return 1;
  if (depth > LIMITS.variableDepth) throw limitExceeded('variableDepth');

  let count = 1;
  if (Array.isArray(value)) {
    for (const item of value) count = checked(count + countValues(item, depth + 1));
  } else {
    for (const key in value) {
      checkName(key);
      count = checked(count + countValues((value as Record<string, unknown>)[key], depth + 1));
    }
  }
  return count;
}

/** Holds a whole request to the limits on values, since what lies next to the variables takes memory as well. */
export function checkRequestValues(request: unknown): void {
  countValues(request, -1);
}
