import type { InstanceFigures, InstanceResults } from '../sections/instances.js';
import { keysOf, spread, table, times } from './format.js';

const ROWS: Record<keyof InstanceFigures, string> = {
  reads: 'Users by id a second',
  updates: 'Updates a second',
  fromCommit: 'From a commit to a subscriber (of three, on another instance), ms',
};

export const instanceTable = ({ one, three }: InstanceResults): string =>
  `### Three instances with Redis\n\n${table(
    ['', 'One instance', 'Three', 'Three ÷ one'],
    keysOf(ROWS).map((row) => [
      ROWS[row],
      spread(one[row]),
      spread(three[row]),
      times(three[row].median, one[row].median),
    ]),
  )}`;
