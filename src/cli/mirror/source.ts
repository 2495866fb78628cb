import { z } from 'zod';
import { Unreachable, type Remote } from '../remote/remote.js';
import {
  MirrorChangedDocument,
  MirrorChangesDocument,
  type ChangeType,
  type MirrorChangesQuery,
} from './operations.generated.js';

export type ChangePage = MirrorChangesQuery['changes'];
export type Change = ChangePage['nodes'][number];

/** The cursors between which a snapshot was read. */
export interface Span {
  start: string;
  end: string;
}

/** A full page has to stay within the limit on an operation's cost. */
const PAGE = 500;

/** Named, so that a missing permission is refused rather than leaving changes out. */
const types: ChangeType[] = [
  ...(['USER_CREATED', 'USER_UPDATED', 'USER_DELETED', 'USER_RESTORED', 'USER_ERASED'] as const),
  ...(['GROUP_CREATED', 'GROUP_UPDATED', 'GROUP_DELETED', 'MEMBER_ADDED', 'MEMBER_REMOVED'] as const),
  ...(['ROLE_CREATED', 'ROLE_UPDATED', 'ROLE_DELETED', 'ROLE_GRANTED', 'ROLE_REVOKED'] as const),
];

const snapshotLine = z.union([
  z.object({ table: z.string(), rows: z.array(z.unknown()) }),
  z.object({ cursor: z.string() }),
  z.object({ end: z.string() }),
]);

function parseLine(text: string): z.infer<typeof snapshotLine> | undefined {
  try {
    return snapshotLine.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** What a mirror asks of the Rollcall server. */
export class Source {
  constructor(private readonly remote: Remote) {}

  get url(): string {
    return this.remote.url;
  }

  /** Throws unless the server answers, and the caller may read all that a mirror holds. */
  async check(): Promise<void> {
    await this.remote.run(MirrorChangesDocument, { first: 1, types });
  }

  async changesAfter(after: string): Promise<ChangePage> {
    return (await this.remote.run(MirrorChangesDocument, { after, first: PAGE, types })).changes;
  }

  async onEachChange(after: string, signal: AbortSignal, notify: () => void): Promise<void> {
    const changes = this.remote.subscribe(MirrorChangedDocument, { after, types }, signal);
    while (!(await changes.next()).done) notify();
  }

  /** Hands over the rows a batch at a time, and throws unless the snapshot was whole. */
  async readSnapshot(signal: AbortSignal, take: (table: string, rows: unknown[]) => Promise<void>): Promise<Span> {
    let start: string | undefined;
    for await (const text of this.remote.download('snapshot', signal)) {
      const line = parseLine(text);
      if (!line) break;
      if ('rows' in line) await take(line.table, line.rows);
      else if ('cursor' in line) start = line.cursor;
      else if (start !== undefined) return { start, end: line.end };
    }
    throw new Unreachable(
      `The snapshot from ${this.url} was cut off. Check the server's log, and any proxy before it.`,
    );
  }
}
