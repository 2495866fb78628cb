import { InputError, UserErrorCode, type Problem } from './errors.js';
import { parseInstant, type Instant } from './instant.js';
import { inputMessages } from './messages/input.messages.js';
import type { Message } from './messages/message.js';

export class Refusal {
  constructor(
    readonly text: Message,
    readonly code: UserErrorCode = UserErrorCode.INVALID,
  ) {}
}

/** Turns a value as the caller sent it into the value to use, or refuses it. */
export type Rule<Raw, Clean> = (raw: Raw) => Clean | Refusal;

/** An argument that may be omitted or null. */
export type Maybe<T> = T | null | undefined;

/** The results of the rules for an object's fields. */
export type Checked<Values> = { [Field in keyof Values]: Values[Field] | Refusal };

type Accepted<Results> = { [Field in keyof Results]: Exclude<Results[Field], Refusal> };

export function problemsIn(results: object): Problem[] {
  const problems: Problem[] = [];
  for (const [field, result] of Object.entries(results)) {
    if (result instanceof Refusal) problems.push({ code: result.code, field, text: result.text });
  }
  return problems;
}

/** Takes the results of rules, keyed by input field. Returns the values, or throws every refusal together. */
export function accept<Results extends object>(results: Results): Accepted<Results> {
  const problems = problemsIn(results);
  if (problems.length > 0) throw new InputError(problems);
  return results as Accepted<Results>;
}

/** Applies `next` to whatever `first` accepts. */
export function chain<Raw, Between, Clean>(first: Rule<Raw, Between>, next: Rule<Between, Clean>): Rule<Raw, Clean> {
  return (raw) => {
    const value = first(raw);
    return value instanceof Refusal ? value : next(value);
  };
}

export function optional<Raw, Clean>(rule: Rule<Raw, Clean>): Rule<Maybe<Raw>, Clean | null> {
  return (raw) => (raw == null ? null : rule(raw));
}

export function required<Raw, Clean>(rule: Rule<Raw, Clean | null>): Rule<Maybe<Raw>, Clean> {
  return (raw) => (raw == null ? null : rule(raw)) ?? new Refusal(inputMessages.required);
}

/** Counts Unicode code points, as PostgreSQL does. */
export function isLongerThan(value: string, maximum: number): boolean {
  return value.length > maximum && (value.length > 2 * maximum || Array.from(value).length > maximum);
}

/** PostgreSQL cannot store NUL, and UTF-8 cannot express a lone surrogate. */
export function isStorable(value: string): boolean {
  return !/[\0\p{Surrogate}]/u.test(value);
}

const NOT_IN_A_LINE = /[\p{Control}\p{Surrogate}\u2028\u2029]/u;
const NOT_IN_A_PARAGRAPH = /(?![\t\r\n])[\p{Control}\p{Surrogate}]/u;
const VISIBLE = /[^\s\p{Default_Ignorable_Code_Point}]/u;
const LONGEST_DECOMPOSITION = 8;

/** Trimmed, NFC-normalised text with `\n` for every line break; null when there is none. */
export function text(maxLength: number, { multiline = false } = {}): Rule<Maybe<string>, string | null> {
  const forbidden = multiline ? NOT_IN_A_PARAGRAPH : NOT_IN_A_LINE;
  const tooLong = new Refusal(inputMessages.tooLong(maxLength));
  return (raw) => {
    const trimmed = raw?.trim();
    if (!trimmed || !VISIBLE.test(trimmed)) return null;
    // Normalising a long run of combining marks takes quadratic time.
    if (trimmed.length > maxLength * LONGEST_DECOMPOSITION) return tooLong;
    if (forbidden.test(trimmed)) return new Refusal(inputMessages.unusableCharacters);
    const value = (multiline ? trimmed.replace(/\r\n?/g, '\n') : trimmed).normalize('NFC');
    return isLongerThan(value, maxLength) ? tooLong : value;
  };
}

export function integer(minimum: number, maximum: number): Rule<number, number> {
  return (raw) =>
    Number.isInteger(raw) && raw >= minimum && raw <= maximum
      ? raw
      : new Refusal(inputMessages.outOfRange(minimum, maximum));
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function uuid(raw: string): string | Refusal {
  return UUID.test(raw) ? raw.toLowerCase() : new Refusal(inputMessages.malformedId);
}

/** For an operation whose only input is an id. */
export function acceptId(raw: string, field = 'id'): string {
  const id = uuid(raw);
  if (id instanceof Refusal) throw InputError.of(id.code, field, id.text);
  return id;
}

export function instant(raw: string): Instant | Refusal {
  return parseInstant(raw) ?? new Refusal(inputMessages.malformedInstant);
}

/** For a filter, where an empty list would silently match nothing. */
export function someOf<Item>(items: Maybe<readonly Item[]>): Item[] | null | Refusal {
  if (items == null) return null;
  return items.length > 0 ? [...new Set(items)] : new Refusal(inputMessages.emptyList);
}

/** A list without repeats, or the refusal of its first bad item. */
export function eachOf<Raw, Clean>(rule: Rule<Raw, Clean>, most: number): Rule<readonly Raw[], Clean[]> {
  return (raw) => {
    if (raw.length > most) return new Refusal(inputMessages.tooMany(most));
    const items = raw.map((item) => rule(item));
    return items.find((item) => item instanceof Refusal) ?? [...new Set(items as Clean[])];
  };
}
