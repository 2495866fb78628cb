import { linesOf } from '../../../platform/lines.js';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';
import { leadingObject, wholeObject } from './json-object.js';
import { JsonSkipper } from './json-skipper.js';
import type { SourceFile } from './source-file.js';
import { flatten, MAX_RECORD_LENGTH, type Records, type SourceRecord } from './source-record.js';
import { TextCursor } from './text-cursor.js';

const LIST = /^\s*\[/;
/** An object that holds the list, as the APIs of Supabase and Auth0 answer, perhaps after some plain fields. */
const WRAPPER =
  /^\s*\{(?:\s*"\w+"\s*:\s*(?:"[^"]*"|[\w.]+)\s*,)*\s*"(?:users|data|results|records|items)"\s*:\s*\[(?=\s*[{\]])/i;

const cutOff = (line: number): FileError => FileError.at(line, fileMessages.cutOff);

function recordOf(line: number, original: string, value: unknown): SourceRecord {
  try {
    if (value !== undefined) return { line, original, cells: flatten('', value) };
  } catch {
    // It is nested too deeply for the stack.
  }
  return { line, original, cells: [], fault: fileMessages.notJson };
}

function refuseLong(text: string, line: number): void {
  if (text.length > MAX_RECORD_LENGTH) throw FileError.at(line, fileMessages.longRow(MAX_RECORD_LENGTH));
}

async function* readLines(source: SourceFile): AsyncGenerator<SourceRecord> {
  let line = 0;
  for await (const text of linesOf(source.text(), (partial) => refuseLong(partial, line + 1))) {
    line += 1;
    const row = text.trim();
    if (row) yield recordOf(line, row, wholeObject(row));
  }
}

async function readItem(cursor: TextCursor): Promise<SourceRecord> {
  const { line } = cursor;
  do {
    const object = leadingObject(cursor.ahead);
    const length = object?.length ?? new JsonSkipper().skip(cursor.ahead);
    if (length !== undefined) return recordOf(line, cursor.take(length), object?.value);
    refuseLong(cursor.ahead, line);
  } while (await cursor.readMore());
  throw cutOff(line);
}

/** Passes the bracket that ends the list, and whatever else its wrapper holds. Nothing may follow that. */
async function readPastList(cursor: TextCursor, opening: string): Promise<void> {
  const skipper = new JsonSkipper();
  skipper.skip(opening);
  let length;
  while ((length = skipper.skip(cursor.ahead)) === undefined) {
    cursor.take(cursor.ahead.length);
    if (!(await cursor.readMore())) throw cutOff(cursor.line);
  }
  cursor.take(length);
  if (await cursor.skipTo(/\S/)) throw FileError.at(cursor.line, fileMessages.textAfterList);
}

/** `opening` is the text before the first item, and empty if the objects are in no list. */
async function* readItems(source: SourceFile, opening: string): AsyncGenerator<SourceRecord> {
  const cursor = new TextCursor(source.text());
  await cursor.readMore();
  cursor.take(opening.length);

  let next;
  // A comma too many or too few between two users leaves no doubt about either.
  while ((next = await cursor.skipTo(/[^\s,]/)) === '{') yield await readItem(cursor);

  if (next !== undefined && !(opening && next === ']')) throw FileError.at(cursor.line, fileMessages.expectedObject);
  if (opening) await readPastList(cursor, opening);
}

/** A list, an object that holds one, JSON Lines, or objects one after the other. */
export function jsonRecords(source: SourceFile, beginning: string): Records {
  const opening = (LIST.exec(beginning) ?? WRAPPER.exec(beginning))?.[0] ?? '';
  const isIndented = /^\s*\{[^\S\n]*\n/.test(beginning);
  return { header: null, read: () => (opening || isIndented ? readItems(source, opening) : readLines(source)) };
}
