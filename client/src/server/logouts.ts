import { Caller } from '../caller.js';
import { dataOf, hasCode, unreachable } from '../errors.js';
import type { Http } from '../http.js';
import { ChangeCursorDocument, EndedSessionsDocument, MeDocument, type MeQuery } from '../operations.generated.js';
import type { Claims } from './claims.js';
import { KnownSessions } from './known-sessions.js';

const POLL_GAP = 1000;
/** Nothing is trusted once the last poll that worked began this long ago. */
const MAX_AGE = 2000;
/** If it may accept without an answer, it waits for none this long after a failure. */
const OUTAGE = 10_000;

/** A clock that has been set back makes a time old, and not new. */
const ageOf = (time: number): number => Math.abs(Date.now() - time);

interface Options {
  apiKey: string;
  acceptsUnsure: boolean;
  onError: (error: Error) => void;
}

/**
 * Knows whether a session has ended. It asks about each once, and from then on reads the ends from the log, in one poll for
 * all. Requests set that poll off, so it has no timer and no open connection.
 */
export class Logouts {
  private readonly service: Caller;
  private known = new KnownSessions();
  private cursor: string | undefined;
  /** When the last poll began, and the last one that worked. */
  private triedAt = -Infinity;
  private heardAt = -Infinity;
  private failure: { error: Error; at: number } | undefined;
  private polling: Promise<void> | undefined;
  private readonly asking = new Map<string, Promise<boolean>>();

  constructor(
    private readonly http: Http,
    private readonly options: Options,
  ) {
    this.service = new Caller(http, () => Promise.resolve(options.apiKey));
  }

  /** Throws if it cannot tell. */
  async isLive(claims: Claims<unknown>, token: string): Promise<boolean> {
    try {
      await this.catchUp();
      return this.known.isLive(claims) ?? (await this.ask(claims, token));
    } catch (error) {
      if (this.known.isLive(claims) === false) return false;
      if (this.options.acceptsUnsure) return true;
      throw error;
    }
  }

  private async catchUp(): Promise<void> {
    const arrival = Date.now();
    const isRecent = (): boolean => this.heardAt > arrival - MAX_AGE && this.heardAt <= Date.now();
    // The poll that is under way may be from before the process was frozen. Then it takes another.
    for (let round = 0; round < 2; round++) {
      if (ageOf(this.triedAt) >= POLL_GAP) this.polling ??= this.poll();
      if (isRecent() || (this.options.acceptsUnsure && this.failure && ageOf(this.failure.at) < OUTAGE)) break;
      const isOld = ageOf(this.triedAt) >= MAX_AGE;
      await this.polling;
      if (isRecent() || (this.failure && !isOld)) break;
    }
    if (!isRecent()) throw this.failure?.error ?? unreachable(this.http.url, 'it answers too slowly');
  }

  private async poll(): Promise<void> {
    const startedAt = (this.triedAt = Date.now());
    try {
      if (this.cursor === undefined || !(await this.readAfter(this.cursor))) await this.startAfresh();
      [this.heardAt, this.failure] = [startedAt, undefined];
    } catch (error) {
      this.failure = { error: error as Error, at: Date.now() };
      this.options.onError(this.failure.error);
    }
    this.polling = undefined;
  }

  /** False if the log has moved on too far, so that asking about each session again is the quicker way or the only one. */
  private async readAfter(after: string): Promise<boolean> {
    try {
      const { changes } = await this.service.request(EndedSessionsDocument, { after });
      if (changes.hasMore) return false;
      for (const change of changes.nodes) if ('sessionId' in change) this.known.noteEnd(change.sessionId);
      this.cursor = changes.cursor;
      return true;
    } catch (error) {
      if (hasCode(error, 'CURSOR_EXPIRED')) return false;
      throw error;
    }
  }

  private async startAfresh(): Promise<void> {
    const { changeCursor } = await this.service.request(ChangeCursorDocument);
    [this.cursor, this.known] = [changeCursor, new KnownSessions()];
    // Any key gets a cursor. This shows at once whether it may also read the log.
    await this.readAfter(changeCursor);
  }

  private ask(claims: Claims<unknown>, token: string): Promise<boolean> {
    const key = `${claims.sid} ${claims.exp}`;
    const answer = this.asking.get(key) ?? this.tryToken(claims, token).finally(() => this.asking.delete(key));
    this.asking.set(key, answer);
    return answer;
  }

  private async tryToken(claims: Claims<unknown>, token: string): Promise<boolean> {
    const [known, askedAt] = [this.known, Date.now()];
    const isLive = await this.http
      .send<MeQuery>({ query: MeDocument }, { token })
      .then((result) => dataOf(result).me?.id === claims.sub)
      .catch((error: unknown) => {
        if (hasCode(error, 'UNAUTHENTICATED')) return false;
        this.options.onError(error as Error);
        throw error;
      });
    known.noteAnswer(claims, isLive, askedAt);
    return known.isLive(claims) ?? isLive;
  }
}
