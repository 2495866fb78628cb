import { UserErrorCode, type Problem } from '../../../platform/errors.js';
import { cellMessages } from './cell.messages.js';
import type { ColumnField } from './column-names.js';
import { Columns } from './columns.js';
import { NOTHING, type SourceRecord } from './source-record.js';
import { yesOrNo } from './values.js';

const PASSWORDS = new Set<ColumnField>(['password', 'plainPassword']);

export type Cells = Partial<Record<ColumnField, string>>;

export interface SortedCells {
  cells: Cells;
  /** The values of the columns that have no field. */
  attributes: [name: string, value: string][];
  clashes: Problem[];
  /** A second phone number or address was left out. */
  hasUnusedValue: boolean;
}

/** Puts a record's values under their fields. */
export function sortCells(given: SourceRecord['cells'], columns: Columns): SortedCells {
  const sorted: SortedCells = { cells: {}, attributes: [], clashes: [], hasUnusedValue: false };
  const { cells, attributes, clashes } = sorted;
  const origins: Cells = {};
  const fallbacks: [ColumnField, string, string][] = [];
  const isOwnExport = given.some(([column]) => column === 'externalId');

  for (const [column, raw] of given) {
    const { field, use } = columns.meaningOf(column);
    const text = field && PASSWORDS.has(field) ? raw : raw.trim();
    // Null is also a surname, so there it counts as nothing only in a row that uses the word elsewhere too.
    const isNothing =
      !isOwnExport &&
      NOTHING.test(text) &&
      (field !== 'lastName' || given.filter(([, other]) => other === raw).length > 1);
    const value = isNothing ? '' : text;

    if (field === null) {
      if (value === '' || value === '[]') continue;
      if (use === 'vital') columns.noteUnclear(column);
      if (use === 'attribute') attributes.push([column, value]);
    } else if (use === 'fallback') fallbacks.push([field, column, value]);
    else if (!cells[field] || (field === 'blocked' && yesOrNo(cells[field]) === false))
      [cells[field], origins[field]] = [value, column];
    else if (value && value !== cells[field] && !(field === 'blocked' && yesOrNo(value) === false))
      clashes.push({
        code: UserErrorCode.INVALID,
        field,
        text: cellMessages.columnsDiffer(origins[field] ?? '', column),
      });
  }

  for (const [field, column, value] of fallbacks) {
    cells[field] ||= value;
    if (!value || value.toLowerCase() === cells[field].toLowerCase() || /meta_?data\./i.test(column)) continue;
    attributes.push([column, value]);
    sorted.hasUnusedValue = true;
  }
  return sorted;
}
