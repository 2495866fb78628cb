import type { ReactNode } from 'react';
import { t, type Message } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import { WithNames } from './names.js';

export interface Column {
  title: ReactNode;
  /** The title as text, where it is a control. */
  name?: string;
  /** `actions` and `tick` are as narrow as they can be. `number` is aligned to the right. */
  kind?: 'actions' | 'tick' | 'number';
  sorted?: 'ascending' | 'descending' | undefined;
}

export interface TableProps<Item> {
  label: string;
  columns: (Message | Column)[];
  rows: readonly Item[];
  cells: (row: Item) => ReactNode[];
  /** Shown in place of a table without rows. */
  empty: ReactNode;
  /** The ids that the cells show with `Name`. */
  idsIn?: (row: Item) => (string | null)[];
}

export const actionsColumn = (): Column => ({
  title: <span className="unseen">{t(commonMessages.actions)}</span>,
  kind: 'actions',
});

export const numberColumn = (title: Message): Column => ({ title: t(title), kind: 'number' });

export function Table<Item extends { id: string }>({
  label,
  columns: given,
  rows,
  cells,
  empty,
  idsIn,
}: TableProps<Item>): ReactNode {
  const columns = given.map((column): Column => ('title' in column ? column : { title: t(column) }));
  if (rows.length === 0) return empty;
  return (
    <WithNames ids={idsIn ? rows.flatMap(idsIn) : []}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, kind, sorted }, index) => (
              <th key={index} scope="col" className={kind} aria-sort={sorted}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id}>
              {cells(row).map((cell, index) => {
                const { title, name, kind } = columns[index] ?? {};
                // A phone has no room for the heads, and shows this beside the value instead.
                return (
                  <td key={index} className={kind} data-title={typeof title === 'string' ? title : name}>
                    {cell}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </WithNames>
  );
}
