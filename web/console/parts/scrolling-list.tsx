import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { TypedQuery } from 'rollcall-client';
import { Button } from '../../shared/button.js';
import type { IconName } from '../../shared/icon.js';
import { t, type Message } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import { useQuery, type Watch } from '../live/use-live.js';
import type { BoundsFragment } from '../operations.generated.js';
import { KeepsPlace } from './keeps-place.js';
import { Table, type TableProps } from './table.js';

/** The rows that are held at any time. They take one request, however far down the list they are. */
const WINDOW = 100;
const STEP = 35;
/** How near an end of the window the view comes before the window moves, in pixels. */
const MARGIN = 700;

interface Place {
  first?: number | null;
  after?: string | null;
  last?: number | null;
  before?: string | null;
}

interface Connection<Item> {
  edges: { cursor: string; node: Item }[];
  pageInfo: BoundsFragment;
}

interface Props<Data, Variables, Item> extends Omit<TableProps<Item>, 'rows' | 'columns'> {
  query: TypedQuery<Data, Variables>;
  variables: NoInfer<Omit<Variables, keyof Place>>;
  pick: (data: Data) => Connection<Item> | undefined;
  watch: Watch;
  columns: TableProps<Item>['columns'] | ((rows: Item[]) => TableProps<Item>['columns']);
}

const START: Place = { first: WINDOW };
const END: Place = { last: WINDOW };

/** Where the window has to go, now that the page has been scrolled to here. */
function nextPlace(
  { edges, pageInfo }: Connection<unknown>,
  place: Place,
  { top, bottom }: DOMRect,
): Place | undefined {
  // Rows have gone from around the cursor, or the start has been reached from below.
  if (place !== START && !pageInfo.hasPreviousPage) return START;
  if (edges.length < WINDOW && place.after) return END;
  if (pageInfo.hasNextPage && bottom < innerHeight + MARGIN) return { first: WINDOW, after: edges[STEP - 1]?.cursor };
  if (pageInfo.hasPreviousPage && top > -MARGIN) return { last: WINDOW, before: edges.at(-STEP)?.cursor };
  return undefined;
}

/** A live list of any length. It shows a window onto a connection, which moves as the page scrolls. */
export function ScrollingList<Data, Variables extends Place, Item extends { id: string }>(
  props: Props<Data, Variables, Item>,
): ReactNode {
  const { query, variables, pick, watch, columns, ...table } = props;
  const view = JSON.stringify(variables);
  const [moved, setMoved] = useState({ view, place: START, isJump: false });
  const place = moved.view === view ? moved.place : START;
  const { value, fallback, isSuperseded } = useQuery(query, { ...variables, ...place } as Variables, watch);
  const connection = value === undefined ? undefined : pick(value);
  const frame = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (moved.view !== view) {
      setMoved({ view, place: START, isJump: true });
      return undefined;
    }
    if (!connection || isSuperseded) return undefined;
    if (moved.isJump) {
      scrollTo(0, place === END ? document.documentElement.scrollHeight : 0);
      setMoved({ ...moved, isJump: false });
      return undefined;
    }
    const follow = (): void => {
      const next = frame.current && nextPlace(connection, place, frame.current.getBoundingClientRect());
      if (next) setMoved({ view, place: next, isJump: false });
    };
    follow();
    addEventListener('scroll', follow, { passive: true });
    return (): void => removeEventListener('scroll', follow);
  }, [value, isSuperseded, moved, view]);

  if (!connection) return <div className="panel">{fallback}</div>;
  const rows = connection.edges.map(({ node }) => node);
  const { hasNextPage, hasPreviousPage } = connection.pageInfo;
  const jump = (to: Place, icon: IconName, label: Message): ReactNode => (
    <Button
      icon={icon}
      aria-label={t(label)}
      title={t(label)}
      onClick={() => setMoved({ view, place: to, isJump: true })}
    />
  );

  return (
    <div ref={frame} aria-busy={isSuperseded}>
      {(hasNextPage || hasPreviousPage) && (
        <div className="jumps">
          {jump(START, 'up', commonMessages.toStart)}
          {jump(END, 'down', commonMessages.toEnd)}
        </div>
      )}
      <KeepsPlace isAtStart={!hasPreviousPage}>
        <Table {...table} rows={rows} columns={typeof columns === 'function' ? columns(rows) : columns} />
      </KeepsPlace>
    </div>
  );
}
