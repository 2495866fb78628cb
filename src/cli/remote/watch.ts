import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SECOND } from '../../platform/clock.js';
import { readIfPresent } from '../../platform/data-dir.js';
import { replaceFile, tell } from '../output.js';
import { stopSignal } from '../stop-signal.js';
import { ChangeCursorDocument, ChangesDocument, type UserChangeKind } from './operations.generated.js';
import { Refused, Unreachable } from './remote.js';
import { connect, type RemoteFlags } from './saved-login.js';

export interface WatchFlags extends RemoteFlags {
  cursorFile?: string;
  after?: string;
  userId?: string;
  kinds?: string;
}

const write = promisify<string>(process.stdout.write.bind(process.stdout));

/** The cursor is saved only once its change has been written, so a crash repeats one change at most and loses none. */
export async function watch(flags: WatchFlags): Promise<void> {
  const { cursorFile, userId } = flags;
  const kinds = flags.kinds?.toUpperCase().split(',') as UserChangeKind[] | undefined;
  const remote = await connect(flags);
  const save = async (cursor: string): Promise<string> => {
    if (cursorFile !== undefined) await replaceFile(cursorFile, `${cursor}\n`);
    return cursor;
  };

  const { changeCursor: now } = await remote.run(ChangeCursorDocument);
  let after = (cursorFile !== undefined && (await readIfPresent(cursorFile))) || flags.after || (await save(now));
  const signal = stopSignal();
  tell(`Watching ${remote.url}`);

  for (let isReconnect = false; !signal.aborted; isReconnect = true) {
    try {
      // A socket gives no reason for refusing a token, and a request does.
      if (isReconnect) await remote.run(ChangeCursorDocument);
      for await (const { userChanged } of remote.subscribe(ChangesDocument, { after, userId, kinds }, signal)) {
        await write(`${JSON.stringify(userChanged)}\n`);
        after = await save(userChanged.cursor);
      }
    } catch (error) {
      if (!(error instanceof Unreachable || (error instanceof Refused && error.code === 'UNAVAILABLE'))) throw error;
      tell(`${error.message} Reconnecting.`);
      await delay(SECOND);
    }
  }
}
