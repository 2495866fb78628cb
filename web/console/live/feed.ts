import { rollcall } from '../../shared/page.js';
import { Store } from '../../shared/store.js';
import { ChangedDocument, CursorDocument, type ChangedSubscription } from '../operations.generated.js';

export type ArrivedChange = ChangedSubscription['changed'];

/** More changes than this within a second are a flood, such as an import's. */
const FLOOD = 200;
const SECOND = 1000;
const KEPT = 100;
const SHOW_EVERY = 100;

export const connection = new Store<'connecting' | 'live' | 'offline'>('connecting');

/** The latest changes, newest first. */
export const arrivals = new Store({ changes: [] as ArrivedChange[], hasGaps: false });

/** `unknown` stands for any number of changes of any kind, and `own` for a write by this tab. */
export type Tidings = ArrivedChange | 'unknown' | 'own';

const listeners = new Set<(news: Tidings) => void>();
let unshown: ArrivedChange[] = [];
let goingOffline: number | undefined;

export function onNews(listener: (news: Tidings) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function tell(news: Tidings): void {
  for (const listener of listeners) listener(news);
}

function keep(change: ArrivedChange): void {
  if (unshown.unshift(change) > 1) return;
  setTimeout(() => {
    arrivals.set({ ...arrivals.value, changes: [...unshown, ...arrivals.value.changes].slice(0, KEPT) });
    unshown = [];
  }, SHOW_EVERY);
}

/** The socket also closes for a moment when the token or the viewer's rights change. That is not worth a warning. */
function onConnection(isOpen: boolean): void {
  if (!isOpen) {
    goingOffline ??= setTimeout(() => connection.set('offline'), SECOND);
    return;
  }
  if (goingOffline !== undefined) tell('unknown');
  clearTimeout(goingOffline);
  goingOffline = undefined;
  connection.set('live');
}

/** Returns at a flood. Reading everything anew once a second costs the tab less than hearing of each change. */
async function followFromNow(signal: AbortSignal): Promise<void> {
  const { changeCursor: after } = await rollcall.request(CursorDocument, {}, { signal });
  onConnection(true);
  tell('unknown');
  let [count, since] = [0, performance.now()];
  for await (const { changed } of rollcall.subscribe(ChangedDocument, { after }, { signal, onConnection })) {
    if (performance.now() - since > SECOND) [count, since] = [0, performance.now()];
    if (++count > FLOOD) {
      arrivals.set({ ...arrivals.value, hasGaps: true });
      return;
    }
    keep(changed);
    tell(changed);
  }
}

/** Follows the change stream, for the whole console. Returns a function that stops that. */
export function followChanges(): () => void {
  const stopping = new AbortController();
  const { signal } = stopping;
  addEventListener('offline', () => onConnection(false), { signal });
  addEventListener('online', () => onConnection(true), { signal });
  void (async (): Promise<void> => {
    while (!signal.aborted) {
      await followFromNow(signal).catch(() => onConnection(false));
      await new Promise((resolve) => setTimeout(resolve, SECOND));
    }
  })();
  return () => stopping.abort();
}

/** The users, groups and roles that a change is about. */
export function subjectsOf(change: ArrivedChange): string[] {
  const ids =
    change.__typename === 'GrantChange'
      ? [change.grant.userId, change.grant.groupId, change.grant.roleId]
      : [
          'userId' in change && change.userId,
          'groupId' in change && change.groupId,
          'role' in change && change.role.id,
        ];
  return ids.filter((id) => typeof id === 'string');
}
