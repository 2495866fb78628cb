import { promisify } from 'node:util';
import type { Change, ChangeType, Rollcall, StreamOptions } from '#client';
import { readIfPresent } from '../../platform/data-dir.js';
import { replaceFile, tell } from '../output.js';
import { stopSignal } from '../stop-signal.js';
import { ChangeCursorDocument, ChangesDocument, type UserChangeKind } from './operations.generated.js';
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

const printChange = (change: object): Promise<void> =>
  write(`${JSON.stringify({ ...change, __typename: undefined })}\n`);

async function* changesAfter(
  client: Rollcall,
  after: string,
  { userId, kinds: kindList, types: typeList }: WatchFlags,
  options: StreamOptions,
): AsyncGenerator<Pick<Change, 'cursor'>> {
  if (typeList === undefined) {
    const kinds = kindList?.toUpperCase().split(',') as UserChangeKind[] | undefined;
    for await (const data of client.subscribe(ChangesDocument, { after, userId, kinds }, options))
      yield data.userChanged;
  } else {
    const types = typeList === 'all' ? undefined : (typeList.toUpperCase().split(',') as ChangeType[]);
    yield* client.changes({ after, userId, types, ...options });
  }
}

export async function watch(flags: WatchFlags): Promise<void> {
  const { consumer } = flags;
  const cursorFile = consumer === undefined ? flags.cursorFile : undefined;
  const save = async (cursor: string): Promise<string> => {
    if (cursorFile !== undefined) await replaceFile(cursorFile, `${cursor}\n`);
    return cursor;
  };

  const remote = await connect(flags);
  const { changeCursor: now } = await remote.run(ChangeCursorDocument);
  const after = (cursorFile !== undefined && (await readIfPresent(cursorFile))) || flags.after || (await save(now));
  const options: StreamOptions = {
    signal: stopSignal(),
    onConnection(_isOpen, reason) {
      if (reason) tell(`${remote.reword(reason).message} Reconnecting.`);
    },
  };

  tell(`Watching ${remote.url}`);
  await remote.call(async (client) => {
    const changes =
      consumer === undefined ? changesAfter(client, after, flags, options) : client.consume(consumer, options);
    // A change is saved or acknowledged only once it has been written, so a crash loses none.
    for await (const change of changes) {
      await printChange(change);
      await save(change.cursor);
    }
  });
}
