import { isUtf8 } from 'node:buffer';
import { linesOf } from '../../../../platform/lines.js';
import type { Message } from '../../../../platform/messages/message.js';
import { FileError } from '../file-error.js';
import { fileMessages } from '../file.messages.js';
import { SourceFile } from '../source-file.js';
import { MAX_RECORD_LENGTH, refuseLong, type Records, type SourceRecord } from '../source-record.js';

const ATTRIBUTE = /^([\w.-]+)((?:;[\w-]+)*):([:<]?) *(.*)$/s;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

export const isLdif = (beginning: string): boolean => /^(?:(?:#.*(?:\n .*)*|version: *1 *)?\n)*dn::? /i.test(beginning);

function recordOf(line: number, lines: readonly string[]): SourceRecord | null {
  const original = lines.join('\n');
  const unfolded = original
    .replaceAll('\n ', '')
    .split('\n')
    .filter((text) => !/^(#|version: *1 *$|$)/.test(text));
  // ldapsearch ends with a block about the search itself.
  if (unfolded.length === 0 || /^(search|ref):/.test(unfolded[0] ?? '')) return null;

  const cells: SourceRecord['cells'] = [];
  const refused = (fault: Message): SourceRecord => ({ line, original, cells: [], fault });
  for (const text of unfolded) {
    const [, name, options = '', encoding, value = ''] = ATTRIBUTE.exec(text) ?? [];
    if (name === undefined || (encoding === ':' && !BASE64.test(value.trim()))) return refused(fileMessages.notLdif);
    // Following the URL would let a file read others on this machine.
    if (encoding === '<') return refused(fileMessages.ldifUrl);
    if (name.toLowerCase() === 'changetype' && value.trim() !== 'add') return refused(fileMessages.ldifChange);
    const bytes = encoding === ':' ? Buffer.from(value, 'base64') : null;
    // A value that really ends with a space is written in base64.
    cells.push([
      name + options,
      bytes === null ? value.trimEnd() : isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : '',
    ]);
  }
  // A second name means that the blank line between two entries has gone.
  const names = cells.filter(([name]) => name.toLowerCase() === 'dn');
  return names.length === 1 && names[0] === cells[0] ? { line, original, cells } : refused(fileMessages.notLdif);
}

async function* readEntries(source: SourceFile): AsyncGenerator<SourceRecord> {
  let [lines, length, line]: [string[], number, number] = [[], 0, 1];
  async function* withEnd(): AsyncGenerator<string> {
    yield* linesOf(source.text(), (partial) => refuseLong(partial, line));
    yield '';
  }

  for await (const text of withEnd()) {
    if (text !== '') {
      lines.push(text);
      if ((length += text.length) > MAX_RECORD_LENGTH)
        throw FileError.at(line, fileMessages.longRow(MAX_RECORD_LENGTH));
      continue;
    }
    const record = recordOf(line, lines);
    if (record) yield record;
    [lines, length, line] = [[], 0, line + lines.length + 1];
  }
}

/** RFC 2849. An attribute with several values gives several cells, and a binary value an empty one. */
export function ldifRecords(source: SourceFile): Records {
  return { format: 'ldif', header: null, read: () => readEntries(source) };
}
