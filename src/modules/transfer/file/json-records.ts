import { SetupError } from '../../../platform/errors.js';
import { linesOf } from '../../../platform/lines.js';
import type { SourceFile } from './source-file.js';
import { flatten, MAX_RECORD_LENGTH, type Records, type SourceRecord } from './source-record.js';

/** An object that holds the list, as the APIs of Supabase and Auth0 answer, perhaps after some plain fields. */
const WRAPPER =
  /^\s*\{(?:\s*"\w+"\s*:\s*(?:"[^"]*"|[\w.]+)\s*,)*\s*"(?:users|data|results|records|items)"\s*:\s*\[(?=\s*[{\]])/i;

/** JSON.parse would round a numeric id past 2^53. */
const quoteLongNumbers = (json: string): string =>
  /\d{16}/.test(json)
    ? json.replace(/"(?:[^"\\]|\\.)*"|(?<![\d.eE+-])(\d{16,})(?![\d.eE])/g, (all, digits?: string) =>
        digits ? `"${digits}"` : all,
      )
    : json;

function recordOf(line: number, original: string): SourceRecord {
  try {
    const value: unknown = JSON.parse(quoteLongNumbers(original));
    if (typeof value === 'object' && value && !Array.isArray(value))
      return { line, original, cells: flatten('', value) };
  } catch {
    // The parser's own message quotes the text, which may hold a password.
  }
  return { line, original, cells: [], fault: 'This is not a valid JSON object.' };
}

function refuseLong(text: string, line: number): void {
  if (text.length > MAX_RECORD_LENGTH)
    throw new SetupError(`Line ${line}: a row is longer than ${MAX_RECORD_LENGTH} characters.`);
}

async function* readLines(source: SourceFile): AsyncGenerator<SourceRecord> {
  let line = 0;
  for await (const text of linesOf(source.text(), (partial) => refuseLong(partial, line + 1))) {
    line += 1;
    if (text.trim()) yield recordOf(line, text.trim());
  }
}

/** Cuts a list into its items without holding it. `listDepth` is how many brackets are open around an item. */
async function* readItems(source: SourceFile, listDepth: number): AsyncGenerator<SourceRecord> {
  let [depth, line, itemLine, item] = [0, 1, 0, ''];
  let [isInString, isEscaped, isPastList] = [false, false, false];

  for await (const text of source.text()) {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const character = text.charAt(index);
      if (character === '\n') line += 1;
      if (isInString) {
        isInString = isEscaped || character !== '"';
        isEscaped = !isEscaped && character === '\\';
        continue;
      }
      const isBetweenItems = depth === listDepth && itemLine === 0 && !isPastList;
      if (isBetweenItems && character === '{') [itemLine, start] = [line, index];
      else if (isBetweenItems && !/[\s,\]]/.test(character))
        throw new SetupError(`Line ${line}: expected a JSON object for a user.`);
      else if (depth === 0 && isPastList && character.trim())
        throw new SetupError(`Line ${line}: the file goes on after its list has ended.`);

      if (character === '"') isInString = true;
      else if (character === '{' || character === '[') depth += 1;
      else if (character === '}' || character === ']') {
        depth -= 1;
        if (depth < listDepth) isPastList = true;
        if (depth !== listDepth || itemLine === 0) continue;
        yield recordOf(itemLine, item + text.slice(start, index + 1));
        [itemLine, item] = [0, ''];
      }
    }
    if (itemLine !== 0) refuseLong((item += text.slice(start)), itemLine);
  }
  if (depth !== 0)
    throw new SetupError(`Line ${itemLine || line}: the JSON is cut off, or a quote or a bracket is missing.`);
}

/** A list, an object that holds one, JSON Lines, or objects one after the other. */
export function jsonRecords(source: SourceFile, beginning: string): Records {
  const header = null;
  if (beginning.trimStart().startsWith('[')) return { header, read: () => readItems(source, 1) };
  if (WRAPPER.test(beginning)) return { header, read: () => readItems(source, 2) };
  const isIndented = /^\s*\{[^\S\n]*\n/.test(beginning);
  return { header, read: () => (isIndented ? readItems(source, 0) : readLines(source)) };
}
