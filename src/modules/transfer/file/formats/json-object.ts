import { Assembler } from 'stream-json/core/assembler.js';
import { jsonParser, type Token } from 'stream-json/core/parser.js';

/** As a number, an id past 2^53 would be rounded. */
const LONG_NUMBER = /\d{16}/;

const keepLongNumber = (token: Token): Token =>
  token.name === 'numberValue' && /^\d+$/.test(token.value) && !Number.isSafeInteger(Number(token.value))
    ? { name: 'stringValue', value: token.value }
    : token;

/** The object that `text` starts with, and how much of the text it takes. Undefined if it is not valid, or not whole. */
function leadingObject(text: string): { value: unknown; length: number } | undefined {
  if (!text.startsWith('{')) return undefined;
  const tokensOf = jsonParser({ streamValues: false, maxDepth: text.length });
  const assembler = new Assembler();
  try {
    // Tokens carry no position, so the parser is given the text up to one closing brace at a time.
    for (let start = 0, end; (end = text.indexOf('}', start) + 1) > 0; start = end) {
      const tokens = tokensOf(text.slice(start, end));
      if (typeof tokens === 'symbol') continue;
      for (const token of tokens.values) assembler.consume(keepLongNumber(token));
      if (assembler.depth === 0) return { value: assembler.current, length: end };
    }
  } catch {
    // The caller names the row. The parser's own message has no line to add.
  }
  return undefined;
}

/** The object that is all of `text`, if there is one. */
export function wholeObject(text: string): unknown {
  if (LONG_NUMBER.test(text) || !text.startsWith('{')) {
    const object = leadingObject(text);
    return object?.length === text.length ? object.value : undefined;
  }
  // Faster than stream-json, where the end is known and no number can be rounded.
  return parsedJson(text);
}

/** Any JSON value. Undefined if the text is none. */
export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may hold a password.
    return undefined;
  }
}
