import type { Claims } from './claims.js';

/** Some 20 MB. A session that is dropped is only checked with the server again. */
const MOST_SESSIONS = 100_000;
/**
 * Another instance of the server may take this long to learn of a logout. If the logout came just before the log was
 * first read, neither would show it. So the first answers are kept for a moment only.
 */
const SERVER_LAG = 2000;
const MOMENT = 500;

/** A refusal may be of one token, such as for its age, and says nothing of the session's later ones. */
type Finding = { isLiveUntil: number } | { refusesThrough: number };

const ENDED: Finding = { refusesThrough: Infinity };

/** What is known of sessions, for as long as the log has been followed without a gap. */
export class KnownSessions {
  private readonly findings = new Map<string, Finding>();
  private readonly since = Date.now();

  /** Undefined if the server has to be asked. */
  isLive({ sid, exp }: Claims<unknown>): boolean | undefined {
    const finding = this.findings.get(sid);
    if (!finding) return undefined;
    if ('isLiveUntil' in finding) return Date.now() < finding.isLiveUntil || undefined;
    return exp <= finding.refusesThrough ? false : undefined;
  }

  noteEnd(sid: string): void {
    this.keep(sid, ENDED);
  }

  noteAnswer({ sid, exp }: Claims<unknown>, isLive: boolean, askedAt: number): void {
    if (this.findings.get(sid) === ENDED) return;
    const isLiveUntil = askedAt - this.since < SERVER_LAG ? askedAt + MOMENT : Infinity;
    this.keep(sid, isLive ? { isLiveUntil } : { refusesThrough: exp });
  }

  private keep(sid: string, finding: Finding): void {
    const { findings } = this;
    findings.delete(sid);
    findings.set(sid, finding);
    if (findings.size <= MOST_SESSIONS) return;
    // Many at once, since a Map gets slow at finding its oldest key if that is deleted again and again.
    for (const oldest of [...findings.keys()].slice(0, MOST_SESSIONS / 10)) findings.delete(oldest);
  }
}
