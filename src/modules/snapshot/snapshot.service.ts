import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import type { Database } from '../../platform/database/database.js';
import { quoted } from '../../platform/database/quoted.js';
import { rateLimited } from '../../platform/rate-limits.js';
import { READ_ACCESS } from '../access/access.declarations.js';
import type { AuditService } from '../audit/audit.service.js';
import { cursorAt, cursorExpired } from '../changes/change-cursor.js';
import type { ChangeLog } from '../changes/change-log.js';
import { endOf } from '../changes/log-state.js';
import type { Sequencer } from '../changes/sequencer.js';
import { type AvatarUrls, shownAvatarUrl } from '../users/avatar-urls.js';
import { READ_USERS } from '../users/users.declarations.js';
import { COPIED_TABLES, type CopiedTable } from './copied-tables.js';
import { type snapshotAuditActions, SNAPSHOTS_AT_ONCE } from './snapshot.declarations.js';

const ROWS_PER_LINE = 1000;
const RETRY_AFTER_SECONDS = 5;

interface Dependencies {
  database: Database;
  changeLog: ChangeLog;
  avatarUrls: AvatarUrls;
  sequencer: Sequencer;
  audit: AuditService<keyof typeof snapshotAuditActions>;
}

function authorizeSnapshot(actor: Actor): void {
  for (const needed of [READ_USERS, READ_ACCESS]) authorize(actor, needed);
}

/**
 * Each line is read by a statement of its own, so a slow client holds no connection. The rows are therefore of
 * different moments, and become those of one moment when the client applies the changes after the snapshot's cursor.
 */
export class SnapshotService {
  private running = 0;

  constructor(private readonly deps: Dependencies) {}

  /** JSON Lines: the cursor, the rows, and a line that marks the end. `actorNow` looks the caller up again. */
  async *lines(actor: Actor, actorNow: () => Promise<Actor>): AsyncGenerator<string> {
    const { database, audit } = this.deps;
    authorizeSnapshot(actor);
    if (this.running >= SNAPSHOTS_AT_ONCE) throw rateLimited(RETRY_AFTER_SECONDS);
    this.running += 1;
    try {
      await audit.record(database.orm, actor, 'SNAPSHOT_STARTED', null);
      const start = await this.endOfLog();
      yield `${JSON.stringify({ cursor: start.cursor })}\n`;
      for (const table of COPIED_TABLES) {
        for await (const rows of this.batchesOf(table)) {
          authorizeSnapshot(await actorNow());
          yield `{"table":"${table.name}","rows":[${rows.join(',')}]}\n`;
        }
      }
      const end = await this.endOfLog();
      // After a restore or a failover, the rows may show writes that the log has lost.
      if (end.historyId !== start.historyId) throw cursorExpired();
      yield `${JSON.stringify({ end: end.cursor })}\n`;
    } finally {
      this.running -= 1;
    }
  }

  /** PostgreSQL writes each row's JSON, which is passed on unparsed. */
  private async *batchesOf({ name, key, columns }: CopiedTable): AsyncGenerator<string[]> {
    const selected = columns.map((column) =>
      column.field === 'avatarUrl' ? `${shownAvatarUrl('$1')} as avatar_url` : quoted([column.name]),
    );
    const bases = columns.some(({ field }) => field === 'avatarUrl') ? [this.deps.avatarUrls.base] : [];
    const placeholders = key.map((_, index) => `$${bases.length + index + 1}::uuid`).join(', ');
    for (let after: string[] = []; ;) {
      const rows = await this.deps.database.driver.unsafe<{ json: string; key: string[] }[]>(
        `select row_to_json(batch)::text as json, array[${quoted(key)}]::text[] as key from (
           select ${selected.join(', ')} from ${quoted([name])}
           ${after.length > 0 ? `where (${quoted(key)}) > (${placeholders})` : ''}
           order by ${quoted(key)} limit ${ROWS_PER_LINE}
         ) batch order by ${quoted(key)}`,
        [...bases, ...after],
      );
      if (rows.length > 0) yield rows.map(({ json }) => json);
      const last = rows[ROWS_PER_LINE - 1];
      if (!last) return;
      after = last.key;
    }
  }

  private async endOfLog(): Promise<{ cursor: string; historyId: string }> {
    await this.deps.sequencer.catchUp();
    const state = await this.deps.changeLog.state();
    return { cursor: cursorAt(endOf(state)), historyId: state.history.id };
  }
}
