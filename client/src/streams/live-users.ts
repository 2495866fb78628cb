import { persist } from '../backoff.js';
import type { Caller } from '../caller.js';
import { dataOf, hasCode } from '../errors.js';
import {
  ChangeCursorDocument,
  OneUserDocument,
  UserChangedDocument,
  UserPageDocument,
  type UserChangedSubscription,
  type UserFragment,
  type UserPageQueryVariables,
} from '../operations.generated.js';
import type { Subscriptions } from './subscriptions.js';

export type User = UserFragment;

export interface LiveUsersOptions {
  /** Only this user. For one's own id, that needs no permission. */
  userId?: string | undefined;
}

export interface LiveUsersState {
  /** The users who are not deleted. */
  users: readonly User[];
  /** While it is `reconnecting`, the list may be behind. `failed` is final. */
  status: 'loading' | 'live' | 'reconnecting' | 'failed';
  error?: Error;
}

export const LOADING: LiveUsersState = { users: [], status: 'loading' };
/** A flood of changes is shown at most this often, in milliseconds. */
const SHOW_EVERY = 30;

/** A copy of the users that stays current, for as long as it has a listener. */
export class LiveUsers {
  state = LOADING;
  private users = new Map<string, User>();
  private readonly listeners = new Set<(state: LiveUsersState) => void>();
  private running: AbortController | undefined;
  private showing: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly caller: Caller,
    private readonly subscriptions: Subscriptions,
    private readonly options: LiveUsersOptions,
  ) {}

  /** Returns a function that stops listening. */
  readonly subscribe = (listener: (state: LiveUsersState) => void): (() => void) => {
    this.listeners.add(listener);
    if (!this.running) void this.run((this.running = new AbortController()).signal);
    return () => {
      if (!this.listeners.delete(listener) || this.listeners.size > 0) return;
      this.running?.abort();
      this.running = undefined;
    };
  };

  private async run(signal: AbortSignal): Promise<void> {
    if (this.state.status !== 'loading') this.show({ status: 'loading' });
    while (!signal.aborted) {
      try {
        await this.follow(await this.readAll(signal), signal);
        return;
      } catch (error) {
        if (signal.aborted as boolean) return;
        if (!hasCode(error, 'CURSOR_EXPIRED')) {
          this.show({ status: 'failed', error: error as Error });
          return;
        }
        this.show({ status: 'reconnecting' });
      }
    }
  }

  /** Returns the cursor of the first page. The old list stays until the new one is whole. */
  private async readAll(signal: AbortSignal): Promise<string | undefined> {
    const {
      caller,
      options: { userId },
    } = this;
    const users = new Map<string, User>();
    let start: string | undefined;

    if (userId === undefined) {
      for (let after: string | null = null, hasMore = true; hasMore;) {
        const variables: UserPageQueryVariables = { after };
        const page = (await persist(() => caller.request(UserPageDocument, variables, { signal }), signal))?.users;
        start ??= page?.changeCursor;
        for (const user of page?.nodes ?? []) users.set(user.id, user);
        [after, hasMore] = [page?.pageInfo.endCursor ?? null, page?.pageInfo.hasNextPage ?? false];
      }
    } else {
      // In two requests, since the cursor has to be the older.
      start = (await persist(() => caller.request(ChangeCursorDocument, {}, { signal }), signal))?.changeCursor;
      const user = (await persist(() => caller.request(OneUserDocument, { id: userId }, { signal }), signal))?.user;
      if (user) users.set(user.id, user);
    }
    signal.throwIfAborted();
    this.users = users;
    this.show({ status: 'live' });
    return start;
  }

  private async follow(after: string | undefined, signal: AbortSignal): Promise<void> {
    const operation = { query: UserChangedDocument, variables: { after, userId: this.options.userId } };
    const onConnection = (isOpen: boolean): void => this.show({ status: isOpen ? 'live' : 'reconnecting' });

    for await (const result of this.subscriptions.follow<UserChangedSubscription>(operation, {
      signal,
      onConnection,
    })) {
      const { userId, version, user } = dataOf(result).userChanged;
      if (!user) this.users.delete(userId);
      else if (version > (this.users.get(userId)?.version ?? 0)) this.users.set(userId, user);
      this.showing ??= setTimeout(() => this.show({}), SHOW_EVERY);
    }
  }

  private show(news: Partial<LiveUsersState>): void {
    clearTimeout(this.showing);
    this.showing = undefined;
    const users = [...this.users.values()].filter(({ deletedAt }) => deletedAt === null);
    this.state = { ...this.state, ...(news.status && { error: undefined }), ...news, users };
    for (const listener of [...this.listeners]) listener(this.state);
  }
}
