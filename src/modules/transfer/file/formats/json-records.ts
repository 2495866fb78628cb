import { linesOf } from '../../../../platform/lines.js';
import { FileError } from '../file-error.js';
import { fileMessages } from '../file.messages.js';
import { SourceFile } from '../source-file.js';
import { flatten, refuseLong, type Records, type SourceRecord } from '../source-record.js';
import { wholeObject } from './json-object.js';
import { JsonSkipper } from './json-skipper.js';
import { enterWrapper, passBrackets } from './json-wrapper.js';
import { TextCursor } from './text-cursor.js';

const cutOff = (line: number): FileError => FileError.at(line, fileMessages.cutOff);

function recordOf(line: number, original: string): SourceRecord {
  const value = wholeObject(original);
  try {
    if (value !== undefined) return { line, original, cells: flatten('', value) };
  } catch {
    // It is nested too deeply for the stack.
  }
  return { line, original, cells: [], fault: fileMessages.notJson };
}

async function* readLines(source: SourceFile): AsyncGenerator<SourceRecord> {
  let line = 0;
  for await (const text of linesOf(source.text(), (partial) => refuseLong(partial, line + 1))) {
    line += 1;
    const row = text.trim();
    if (row) yield recordOf(line, row);
  }
}

async function readItem(cursor: TextCursor): Promise<SourceRecord> {
  const { line } = cursor;
  do {
    const length = new JsonSkipper().skip(cursor.ahead);
    if (length !== undefined) return recordOf(line, cursor.take(length));
    refuseLong(cursor.ahead, line);
  } while (await cursor.readMore());
  throw cutOff(line);
}

/** `opening` is the brackets that are open at the first item. It is empty if the objects are in no list. */
async function* readItems(source: SourceFile, opening: '' | '[' | '{['): AsyncGenerator<SourceRecord> {
  const cursor = new TextCursor(source.text());
  await cursor.skipTo(/\S/);
  if (opening === '{[') await enterWrapper(cursor);
  else cursor.take(opening.length);

  let next;
  // A comma too many or too few between two users leaves no doubt about either.
  while ((next = await cursor.skipTo(/[^\s,]/)) === '{') yield await readItem(cursor);

  if (next !== undefined && !(opening && next === ']')) throw FileError.at(cursor.line, fileMessages.expectedObject);
  if (opening && (await passBrackets(cursor, opening)) === null) throw cutOff(cursor.line);
  if (await cursor.skipTo(/\S/)) throw FileError.at(cursor.line, fileMessages.textAfterList);
}

export const isJson = (beginning: string): boolean => /^\s*(\{\s*["}]|\[\s*[{\]])/.test(beginning);

/** A list, an object that holds one, JSON Lines, or objects one after the other. */
export async function jsonRecords(source: SourceFile, beginning: string): Promise<Records> {
  const cursor = new TextCursor(source.text());
  const records = { format: 'jsonl', header: null } as const;
  const isList = (await cursor.skipTo(/\S/)) === '[';
  if (isList) cursor.take(1);
  const { hasList, siblings } =
    (await cursor.skipTo(/\S/)) === '{' ? await enterWrapper(cursor) : { hasList: false, siblings: {} };

  // Keycloak also writes a list of realms, and a realm whose users are in other files.
  const isRealm = 'realm' in siblings && (hasList || Object.hasOwn(siblings.roles ?? {}, 'realm'));
  if (isRealm && (isList || !hasList)) throw new FileError(fileMessages.notOneRealm);
  if (isList) return { ...records, read: () => readItems(source, '[') };
  if (hasList) return { ...records, siblings, read: () => readItems(source, '{[') };
  const isIndented = /^\s*\{[^\S\n]*\n/.test(beginning);
  return { ...records, read: () => (isIndented ? readItems(source, '') : readLines(source)) };
}
