import { inputMessages } from '../../../platform/messages/input.messages.js';
import type { Message } from '../../../platform/messages/message.js';
import { isLongerThan, isStorable } from '../../../platform/validation.js';
import { SCIM_LIMITS } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import { badRequest, type ScimError } from './scim-error.js';

/** A string, a word, or any other single character. */
const TOKEN = /"(?:[^"\\]|\\.)*"|[\w$.:/+-]+|\S/gs;

const ERROR_TYPES = { filter: 'invalidFilter', path: 'invalidPath' } as const;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The pieces of a filter or of a PATCH path, to be taken one by one. */
export class Tokens {
  private readonly tokens: RegExpExecArray[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly subject: keyof typeof ERROR_TYPES,
    private readonly text: string,
  ) {
    if (isLongerThan(text, SCIM_LIMITS.filterLength))
      throw this.refusal(inputMessages.tooLong(SCIM_LIMITS.filterLength));
    this.tokens = [...text.matchAll(TOKEN)];
  }

  /** Empty at the end. */
  get next(): string {
    return this.tokens[this.position]?.[0] ?? '';
  }

  get isAtEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  /** Takes the next token if it is this one, in any case. */
  skip(expected: string): boolean {
    const isThere = this.next.toLowerCase() === expected;
    if (isThere) this.position += 1;
    return isThere;
  }

  expect(expected: string): void {
    if (!this.skip(expected)) throw this.unexpected();
  }

  expectEnd(): void {
    if (!this.isAtEnd) throw this.unexpected();
  }

  take(pattern: RegExp): string {
    const { next } = this;
    if (!pattern.test(next)) throw this.unexpected();
    this.position += 1;
    return next;
  }

  /** A string, a number, a boolean or null. */
  takeValue(): unknown {
    const value = parseJson(this.next.startsWith('"') ? this.next : this.next.toLowerCase());
    if (value === undefined) throw this.unexpected();
    if (typeof value === 'string' && !isStorable(value)) throw this.refusal(inputMessages.unusableCharacters);
    this.position += 1;
    return value;
  }

  between<Result>(open: string, close: string, read: () => Result): Result {
    this.expect(open);
    if (++this.depth > SCIM_LIMITS.filterDepth) throw this.refusal(scimMessages.tooDeep(SCIM_LIMITS.filterDepth));
    const result = read();
    this.depth -= 1;
    this.expect(close);
    return result;
  }

  unexpected(): ScimError {
    return this.refusal(scimMessages.unexpected((this.tokens[this.position]?.index ?? this.text.length) + 1));
  }

  refusal(text: Message): ScimError {
    return badRequest(ERROR_TYPES[this.subject], this.subject, text);
  }
}
