import type { Message } from '../../../platform/messages/message.js';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';

/** The most that one row may take up. A longer one is nearly always a quote or a bracket left open. */
export const MAX_RECORD_LENGTH = 1_000_000;

export function refuseLong(text: string, line: number): void {
  if (text.length > MAX_RECORD_LENGTH) throw FileError.at(line, fileMessages.longRow(MAX_RECORD_LENGTH));
}

/** What databases write for an empty cell. */
export const NOTHING = /^(NULL|null|\\N)$/;

/** One row of a file, before anything is known of what its columns mean. */
export interface SourceRecord {
  /** Where it starts. */
  line: number;
  /** Nested JSON has dotted names, such as `user_metadata.country`. */
  cells: [column: string, value: string][];
  /** The row as it was, for the file of rejects. */
  original: string[] | string;
  /** Why it could not be taken apart. */
  fault?: Message;
}

export interface Records {
  /** Also the extension of its file of rejects. */
  format: 'csv' | 'jsonl' | 'ldif';
  /** The column names of a CSV file. */
  header: string[] | null;
  /** Of JSON whose list is in an object: what else that says about the users. */
  siblings?: Record<string, unknown> | undefined;
  read(): AsyncIterable<SourceRecord>;
}

const DEEPEST_COLUMN = 4;

export const isMetadataName = (name: string): boolean => /meta_?data$/i.test(name);

/** JSON.stringify would write null for a number that has overflowed. This one is refused later, by name. */
const keepOverflow = (_key: string, value: unknown): unknown =>
  value === Infinity || value === -Infinity ? Number.MAX_VALUE : value;

/** Lists stay whole, as JSON text. Metadata comes both whole and key by key. */
export function flatten(name: string, value: unknown, depth = 0): SourceRecord['cells'] {
  if (typeof value !== 'object' || value === null)
    return [[name, typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value)]];
  if (Array.isArray(value) || depth === DEEPEST_COLUMN) return [[name, JSON.stringify(value)]];
  const cells = Object.entries(value).flatMap(([key, inner]) =>
    flatten(name ? `${name}.${key}` : key, inner, depth + 1),
  );
  return !name.includes('.') && isMetadataName(name) ? [[name, JSON.stringify(value, keepOverflow)], ...cells] : cells;
}
