export const HOST = '127.0.0.1';
export const ROLE = 'rollcall';

/** What the driver takes from a PG variable unless the URL or the caller says otherwise, and the value that suits us. */
const PINNED = {
  sslmode: 'disable',
  ssl: 'false',
  sslnegotiation: 'postgres',
  channel_binding: 'prefer',
  require_auth: 'scram-sha-256',
  target_session_attrs: 'primary',
  connect_timeout: '30',
  idle_timeout: '0',
  queue_timeout: '0',
  query_timeout: '0',
  cancel_timeout: '5',
  keep_alive: '60',
  backoff: '0.2',
  min: '0',
  max: '10',
  max_lifetime: '3600',
  max_pipeline: '100',
  scheduler: 'true',
  prepare: 'true',
  fetch_types: 'true',
  infer: 'false',
  debug: 'false',
};

/** The driver reads both PGCHANNELBINDING and PGCHANNEL_BINDING. */
function isSetInEnvironment(parameter: string): boolean {
  return [parameter, parameter.replaceAll('_', '')].some((name) => process.env[`PG${name.toUpperCase()}`]);
}

/** PG variables are meant for other servers. Only those that are set are overruled, as other clients reject some names. */
export function connectionUrl(password: string, port: number): string {
  const query = new URLSearchParams(Object.entries(PINNED).filter(([parameter]) => isSetInEnvironment(parameter)));
  return `postgres://${ROLE}:${password}@${HOST}:${port}/postgres${query.size > 0 ? `?${query.toString()}` : ''}`;
}
