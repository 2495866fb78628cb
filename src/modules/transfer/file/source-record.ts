import type { Message } from '../../../platform/messages/message.js';

/** The most that one row may take up. A longer one is nearly always a quote or a bracket left open. */
export const MAX_RECORD_LENGTH = 1_000_000;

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
  /** The column names of a CSV file; null for JSON. */
  header: string[] | null;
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
