import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SECOND } from '../../platform/clock.js';
import { readIfPresent } from '../../platform/data-dir.js';
import { replaceFile, tell } from '../output.js';
import { stopSignal } from '../stop-signal.js';
import {
  AcknowledgeDocument,
  AllChangesDocument,
  ChangeCursorDocument,
  ChangesDocument,
  ConsumeDocument,
  type ChangeType,
  type UserChangeKind,
} from './operations.generated.js';
import { Refused, succeeded, Unreachable, type Remote } from './remote.js';
import { connect, type RemoteFlags } from './saved-login.js';

export interface WatchFlags extends RemoteFlags {
  cursorFile?: string;
  after?: string;
  userId?: string;
  kinds?: string;
  types?: string;
  consumer?: string;
}

const write = promisify<string>(process.stdout.write.bind(process.stdout));

const printChange = (change: object): Promise<void> => write(`${JSON.stringify(change)}\n`);

/** Runs `read` again whenever the server or its database has gone away, until the signal aborts. */
async function reconnecting(remote: Remote, signal: AbortSignal, read: () => Promise<void>): Promise<void> {
  tell(`Watching ${remote.url}`);
  for (let isReconnect = false; !signal.aborted; isReconnect = true) {
    try {
      // A socket gives no reason for refusing a token, and a request does.
      if (isReconnect) await remote.run(ChangeCursorDocument);
      await read();
    } catch (error) {
      if (!(error instanceof Unreachable || (error instanceof Refused && error.code === 'UNAVAILABLE'))) throw error;
      tell(`${error.message} Reconnecting.`);
      await delay(SECOND);
    }
  }
}

async function* changesAfter(
  remote: Remote,
  after: string,
  { userId, kinds: kindList, types: typeList }: WatchFlags,
  signal: AbortSignal,
): AsyncGenerator<{ cursor: string }> {
  if (typeList === undefined) {
    const kinds = kindList?.toUpperCase().split(',') as UserChangeKind[] | undefined;
    for await (const data of remote.subscribe(ChangesDocument, { after, userId, kinds }, signal))
      yield data.userChanged;
  } else {
    const types = typeList === 'all' ? undefined : (typeList.toUpperCase().split(',') as ChangeType[]);
    for await (const data of remote.subscribe(AllChangesDocument, { after, userId, types }, signal)) yield data.changed;
  }
}

/** The cursor is saved only once its change has been written, so a crash repeats one change at most and loses none. */
async function watchByCursor(remote: Remote, flags: WatchFlags, now: string): Promise<void> {
  const { cursorFile } = flags;
  const save = async (cursor: string): Promise<string> => {
    if (cursorFile !== undefined) await replaceFile(cursorFile, `${cursor}\n`);
    return cursor;
  };

  let after = (cursorFile !== undefined && (await readIfPresent(cursorFile))) || flags.after || (await save(now));
  const signal = stopSignal();
  await reconnecting(remote, signal, async () => {
    for await (const change of changesAfter(remote, after, flags, signal)) {
      await printChange(change);
      after = await save(change.cursor);
    }
  });
}

/** Acknowledges what has been written, one request at a time, without holding up the stream. */
async function watchAsConsumer(remote: Remote, consumer: string): Promise<void> {
  const signal = stopSignal();
  let written: string | null = null;
  async function acknowledge(): Promise<void> {
    const cursor = written;
    if (cursor !== null) succeeded((await remote.run(AcknowledgeDocument, { consumer, cursor })).acknowledge);
    if (written === cursor) written = null;
  }

  await reconnecting(remote, signal, async () => {
    // Before subscribing, so that a lost connection repeats nothing.
    await acknowledge().catch(unlessExpired);
    const failed = new AbortController();
    let acknowledging = Promise.resolve();
    const changes = remote.subscribe(ConsumeDocument, { consumer }, AbortSignal.any([signal, failed.signal]));
    for await (const { consume: change } of changes) {
      await printChange(change);
      written = change.cursor;
      acknowledging = acknowledging.then(acknowledge).catch(unlessExpired);
      acknowledging.catch(() => failed.abort());
    }
    await acknowledging;
  });
}

/** A fork has taken the change away. The subscription says whether the consumer can go on. */
function unlessExpired(error: unknown): void {
  if (!(error instanceof Refused && error.code === 'CURSOR_EXPIRED')) throw error;
}

export async function watch(flags: WatchFlags): Promise<void> {
  const remote = await connect(flags);
  const { changeCursor: now } = await remote.run(ChangeCursorDocument);
  await (flags.consumer === undefined ? watchByCursor(remote, flags, now) : watchAsConsumer(remote, flags.consumer));
}
