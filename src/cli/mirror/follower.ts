import { SECOND } from '../../platform/clock.js';
import { Refused } from '../remote/remote.js';
import { applyChanges } from './apply-changes.js';
import { createTables } from './create-tables.js';
import { Doorbell } from './doorbell.js';
import { removeFreedRows } from './held-rows.js';
import { live } from './layout.js';
import type { FencedWriter, Progress } from './progress.js';
import { resync } from './resync.js';
import type { ChangePage, Source } from './source.js';

/** Few enough at a time that the changes do not have to wait for them. */
const HELD_ROWS_PER_TRY = 100;
const TRY_HELD_ROWS_EVERY = 10 * SECOND;

interface Dependencies {
  source: Source;
  writer: FencedWriter;
  signal: AbortSignal;
  announce: (text: string) => void;
}

/** The work of the copy that has the lease. It remembers no cursor: each step begins at the stored one. */
export class Follower {
  constructor(private readonly deps: Dependencies) {}

  async runOnce(): Promise<void> {
    await this.prepare();
    await this.catchUp();
    await this.tryHeldRows('all');
  }

  async run(): Promise<void> {
    const { source, signal, announce } = this.deps;
    const doorbell = new Doorbell(source, signal);
    await this.prepare();
    for (let nextTryAt = 0; !signal.aborted;) {
      const cursor = await this.catchUp();
      if (performance.now() >= nextTryAt) {
        await this.tryHeldRows(HELD_ROWS_PER_TRY);
        nextTryAt = performance.now() + TRY_HELD_ROWS_EVERY;
      }
      announce(`Up to date, and following ${source.url}`);
      await doorbell.waitForChangeAfter(cursor);
    }
  }

  private async prepare(): Promise<void> {
    const { writer } = this.deps;
    await writer.commit(await writer.progress(), async (tx) => ((await createTables(tx)) ? { cursor: null } : {}));
  }

  /** Returns the cursor at the end of the log. */
  private async catchUp(): Promise<string> {
    const { source, writer, signal, announce } = this.deps;
    for (;;) {
      const from = await writer.progress();
      const page = await this.pageAfter(from);
      if (!page) {
        announce(`${from.cursor === null ? '' : 'The cursor has expired. '}Copying everything from ${source.url}`);
        await writer.commit(from, async (tx) => ({ cursor: await resync(tx, source, signal), syncedAt: from.readAt }));
        continue;
      }
      const { nodes, cursor, hasMore } = page;
      await writer.commit(from, async (tx) => {
        await applyChanges(tx, live, nodes);
        return hasMore ? { cursor } : { cursor, syncedAt: from.readAt };
      });
      if (!hasMore) return cursor;
    }
  }

  /** Null if it takes a resync to go on. */
  private async pageAfter({ cursor }: Progress): Promise<ChangePage | null> {
    try {
      return cursor === null ? null : await this.deps.source.changesAfter(cursor);
    } catch (error) {
      if (error instanceof Refused && error.code === 'CURSOR_EXPIRED') return null;
      throw error;
    }
  }

  private async tryHeldRows(mostPerTable: number | 'all'): Promise<void> {
    const { writer } = this.deps;
    await writer.commit(await writer.progress(), async (tx) => {
      await removeFreedRows(tx, mostPerTable);
      return {};
    });
  }
}
