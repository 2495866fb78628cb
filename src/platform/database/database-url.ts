/** Prisma's names for what Rollcall has settings for. */
const SETTING_PARAMETERS = ['schema', 'currentschema', 'search_path', 'pgbouncer', 'connection_limit'];

/** These tune other clients. The driver would pass them to the server, which refuses what it does not know. */
const FOREIGN_PARAMETERS =
  /^(pool_timeout|socket_timeout|statement_cache_size|max_(idle_)?connection_lifetime|keepalives\w*|tcp_user_timeout|gssencmode|krbsrvname|sslsni|sslcompression|load_balance_hosts|fallback_application_name|uselibpqcompat|supa|workaround)$/;

/** The URL may not override these, since Rollcall relies on its own values to read times and text. */
const PINNED_PARAMETERS =
  /^(timezone|datestyle|client_encoding|bytea_output|standard_conforming_strings|default_transaction_isolation)$/;

const HOST = String.raw`(\[[^\]]*]|[^:,/?#@\s]*)(:\d{0,5})?`;
const DATABASE_URL = new RegExp(
  String.raw`^postgres(?:ql)?://(?:[^/?#]*@)?(?<hosts>${HOST}(,${HOST})*)(?<path>/[^?#]*)?(?:\?(?<query>[^#]*))?(#.*)?$`,
);

/** A connection string in libpq's or Prisma's form. `URL` cannot read one with several hosts, or with none. */
export class DatabaseUrl {
  private constructor(
    /** Up to the query. */
    private readonly base: string,
    /** The hosts and the database, without the credentials. */
    readonly place: string,
    readonly hasSeveralHosts: boolean,
    private readonly parameters: URLSearchParams,
  ) {}

  static parse(text: string): DatabaseUrl | undefined {
    const { hosts, path = '', query = '' } = DATABASE_URL.exec(text)?.groups ?? {};
    if (hosts === undefined || hosts.match(/(?<=:)\d+(?=,|$)/g)?.some((port) => Number(port) > 65535)) return undefined;
    const parameters = new URLSearchParams(query);
    const servers = parameters.get('host') ?? hosts;
    return new DatabaseUrl(text.replace(/[?#].*/, ''), servers + path, servers.includes(','), parameters);
  }

  get(name: string): string | undefined {
    return [...this.parameters].findLast(([key]) => key.toLowerCase() === name)?.[1] || undefined;
  }

  /** With only the parameters that the driver or the server should see. */
  forDriver(): string {
    const kept = new URLSearchParams();
    for (const [key, value] of this.parameters) {
      const name = key.toLowerCase();
      if (SETTING_PARAMETERS.includes(name) || FOREIGN_PARAMETERS.test(name) || PINNED_PARAMETERS.test(name)) continue;
      if (name === 'sslaccept' || (name === 'target_session_attrs' && value === 'any')) continue;
      // To Prisma, a certificate without a key is that of the authority.
      kept.set(name === 'sslcert' && !this.parameters.has('sslkey') ? 'sslrootcert' : key, value);
    }
    return `${this.base}?${kept.toString()}`;
  }
}

const SMALLEST_POOL = 4;

/** What the URL says about settings that have not been given themselves. */
export function settingsIn(text: string | undefined): Record<string, string | undefined> {
  const url = DatabaseUrl.parse(text ?? '');
  const searchPath =
    url?.get('currentschema') ?? url?.get('search_path') ?? /search_path=(\S+)/.exec(url?.get('options') ?? '')?.[1];
  const poolSize = Number(url?.get('connection_limit'));
  return {
    DATABASE_SCHEMA: url?.get('schema') ?? searchPath?.match(/(?<![$\w])[\w-]+/)?.[0],
    DATABASE_PGBOUNCER: url?.get('pgbouncer'),
    DATABASE_POOL_SIZE: poolSize > 0 ? String(Math.max(poolSize, SMALLEST_POOL)) : undefined,
  };
}
