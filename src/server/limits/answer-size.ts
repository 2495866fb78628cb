import { LIMITS } from './limits.js';

const LONGEST_ESCAPE = '\\u0000'.length;

type TextSize = (text: string) => number;

const atMost: TextSize = (text) => LONGEST_ESCAPE * text.length + 2;
const exactly: TextSize = (text) => Buffer.byteLength(JSON.stringify(text));

/** What remains of `room` after the value's JSON. It stops once that is below zero. */
function roomAfter(value: unknown, room: number, sizeOf: TextSize): number {
  if (typeof value === 'string') return room - sizeOf(value);
  if (typeof value !== 'object' || value === null) return room - String(value).length;

  let left = room - 2;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && left >= 0; index++) left = roomAfter(value[index], left - 1, sizeOf);
  } else {
    for (const key in value) {
      left = roomAfter((value as Record<string, unknown>)[key], left - sizeOf(key) - 2, sizeOf);
      if (left < 0) break;
    }
  }
  return left;
}

/** Aliases share their strings until they are serialised, so this has to come first. Most pass on the quick estimate. */
export function fitsInAnswer(result: object): boolean {
  return roomAfter(result, LIMITS.answerBytes, atMost) >= 0 || roomAfter(result, LIMITS.answerBytes, exactly) >= 0;
}
