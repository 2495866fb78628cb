import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { unreachable } from '../errors.js';
import type { Http } from '../http.js';

/** The server publishes a key ten minutes before it signs with it. */
const MAX_AGE = 5 * 60_000;
/** Neither an outage nor a flood of made-up key ids leads to more requests than this. */
const SHORTEST_GAP = 1000;
const GAP_IN_OUTAGE = 30_000;

/** The server's public keys. Unlike jose's remote set, it goes on with those that it has while the server is away. */
export class Keys {
  private keys: JWTVerifyGetKey | undefined;
  private failure: Error | undefined;
  private triedAt = -Infinity;
  private loading: Promise<void> | undefined;

  constructor(
    private readonly http: Http,
    private readonly timeout: number,
    private readonly onError: (error: Error) => void,
  ) {}

  readonly find: JWTVerifyGetKey = async (header, token) => {
    await this.loadAfter(this.keys ? (this.failure ? GAP_IN_OUTAGE : MAX_AGE) : SHORTEST_GAP);
    try {
      if (this.keys) return await this.keys(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
    }
    // A reset or a restore brings other keys without notice.
    await this.loadAfter(SHORTEST_GAP);
    if (this.failure) throw this.failure;
    return (this.keys as JWTVerifyGetKey)(header, token);
  };

  private async loadAfter(gap: number): Promise<void> {
    if (Math.abs(Date.now() - this.triedAt) >= gap) await (this.loading ??= this.load());
  }

  private async load(): Promise<void> {
    try {
      const response = await this.http.open(
        '/.well-known/jwks.json',
        { signal: AbortSignal.timeout(this.timeout) },
        {},
      );
      const set = (await response.json().catch(() => null)) as Partial<JSONWebKeySet> | null;
      if (!Array.isArray(set?.keys))
        throw unreachable(this.http.url, `it answered ${response.status}, and with no keys`);
      this.keys = createLocalJWKSet({ keys: set.keys });
      this.failure = undefined;
    } catch (error) {
      this.onError((this.failure = error as Error));
    }
    this.triedAt = Date.now();
    this.loading = undefined;
  }
}
