import { backOff } from '../backoff.js';
import { dataOf, hasCode } from '../errors.js';
import type { Http } from '../http.js';
import {
  LogoutDocument,
  RefreshCookieDocument,
  RefreshDocument,
  type SessionFragment,
} from '../operations.generated.js';
import {
  memoryStorage,
  refreshTimeOf,
  type Session,
  type SessionStorage,
  type SessionUser,
  type StoredSession,
} from './session.js';
import { tabStorage } from './tabs.js';

const REFRESH_TRIES = 3;

/** Keeps one session going. It sets no timer: each use looks at the clock, so it does not matter how long a device slept. */
export class SessionKeeper {
  readonly usesCookie: boolean;
  /** Undefined until it is known whether someone is logged in. */
  user: SessionUser | null | undefined;
  private readonly storage: SessionStorage;
  private readonly listeners = new Set<() => void>();
  private turn: Promise<unknown> = Promise.resolve();
  private refreshing: Promise<Session | null> | undefined;

  constructor(
    private readonly http: Http,
    storage: SessionStorage | undefined,
  ) {
    this.usesCookie = !storage && typeof document !== 'undefined';
    this.storage =
      storage ?? (this.usesCookie ? tabStorage(http.url, (session) => this.show(session)) : memoryStorage());
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** With an access token that is good, and other than `refused`. Null if nobody is logged in. */
  async current(refused?: string): Promise<Session | null> {
    const session = await this.storage.load();
    if (this.needsNoRefresh(session, refused)) return this.show(session);
    return (this.refreshing ??= this.inTurn(() => this.refresh(refused)).finally(() => (this.refreshing = undefined)));
  }

  /** Asks the server again, which may have got the cookie from another page. */
  async reload(): Promise<Session | null> {
    return this.inTurn(async () => this.renew(await this.storage.load()));
  }

  /** Runs a login. No refresh runs meanwhile, whose late answer would bring the former session back. */
  start<Payload extends SessionFragment>(logIn: () => Promise<Payload>): Promise<Payload> {
    return this.inTurn(async () => {
      const payload = await logIn();
      if (payload.access ?? payload.tokens) await this.keep(payload);
      return payload;
    });
  }

  /** The session is kept if the server cannot be told, since it would go on there. */
  end(): Promise<void> {
    return this.inTurn(async () => {
      const logOut = async (session: Session | null): Promise<void> => {
        if (session)
          dataOf(
            await this.http.send(
              { query: LogoutDocument },
              { token: session.accessToken, usesCookie: this.usesCookie },
            ),
          );
      };
      const session = await this.refresh();
      await logOut(session).catch(async (error: unknown) => {
        if (!hasCode(error, 'UNAUTHENTICATED')) throw error;
        await logOut(await this.renew(session));
      });
      await this.keep(null);
    });
  }

  private needsNoRefresh(session: StoredSession | null, refused?: string): session is Session | null {
    if (session) return 'user' in session && session.refreshAt > Date.now() && session.accessToken !== refused;
    return !this.usesCookie || this.user === null;
  }

  /** Another tab or process may have refreshed while this one waited for its turn. */
  private async refresh(refused?: string): Promise<Session | null> {
    const session = await this.storage.load();
    return this.needsNoRefresh(session, refused) ? this.show(session) : this.renew(session);
  }

  /** If an answer is lost, the server takes the same refresh token again. */
  private async renew(session: StoredSession | null): Promise<Session | null> {
    const { usesCookie } = this;
    if (!session && !usesCookie) return this.show(null);
    const operation = usesCookie
      ? { query: RefreshCookieDocument }
      : { query: RefreshDocument, variables: { refreshToken: session?.refreshToken } };

    for (let failures = 0; ; failures++) {
      try {
        return await this.keep(
          dataOf(await this.http.send<{ payload: SessionFragment }>(operation, { usesCookie })).payload,
        );
      } catch (error) {
        if (failures + 1 === REFRESH_TRIES || hasCode(error, 'RATE_LIMITED')) throw error;
        await backOff(error, failures);
      }
    }
  }

  private async keep(payload: SessionFragment | null): Promise<Session | null> {
    const { user, access, tokens } = payload ?? {};
    const accessToken = access?.token ?? tokens?.accessToken;
    const session =
      user && accessToken
        ? { user, accessToken, refreshAt: refreshTimeOf(accessToken), refreshToken: tokens?.refreshToken }
        : null;
    await this.storage.save(session);
    return this.show(session);
  }

  private show(session: Session | null): Session | null {
    const user = session?.user ?? null;
    const { user: shown } = this;
    if (shown === undefined || shown?.id !== user?.id || shown?.version !== user?.version) {
      this.user = user;
      for (const listener of [...this.listeners]) listener();
    }
    return session;
  }

  private inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const result = this.turn.then(() => this.storage.lock?.(work) ?? work());
    this.turn = result.catch(() => undefined);
    return result;
  }
}
