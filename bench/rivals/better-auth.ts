import { present } from '../support/present.js';
import { ADMIN, type Database, type SeededDatabase, type Server, type World } from '../support/world.js';
import { beginSession, checkIndexes, copyUsers, endSession, SECRET } from './better-auth-database.js';
import { PAGE, type Rival, type SignedInUser } from './rival.js';

const VARIANTS = ['defaults', 'joins', 'cookieCache'] as const;
export type Variant = (typeof VARIANTS)[number];

type Credentials = Record<string, string>;
type Person = Pick<SignedInUser, 'id' | 'email'>;

const GET_SESSION = '/api/auth/get-session';

/** A bearer token or, for the cookie cache, what a browser would send. The cache lasts five minutes. */
async function credentialsOf(variant: Variant, url: string, token: string): Promise<Credentials> {
  const bearer = { authorization: `Bearer ${token}` };
  if (variant !== 'cookieCache') return bearer;
  const response = await fetch(url + GET_SESSION, { headers: bearer });
  await response.text();
  const [cache, prefix] = present(
    /([\w.-]+)session_data=[^;]+/.exec(response.headers.getSetCookie().join(';')),
    'cookie cache',
  );
  return { origin: url, cookie: `${prefix ?? ''}session_token=${encodeURIComponent(token)}; ${cache}` };
}

/** An ended session goes on working exactly if the cookie cache is in use. */
async function checkRevocation(variant: Variant, url: string, database: Database): Promise<void> {
  const token = await beginSession(database, ADMIN.identifier);
  const headers = await credentialsOf(variant, url, token);
  await endSession(database, token);
  const stillWorks = (await (await fetch(url + GET_SESSION, { headers })).text()).includes(ADMIN.identifier);
  if (stillWorks !== (variant === 'cookieCache')) throw new Error(`better-auth is not set up as "${variant}" says`);
}

async function asRival(
  variant: Variant,
  { url, stop }: Server,
  database: Database,
  sessions: (Person & { token: string })[],
): Promise<Rival<Variant>> {
  const { sql } = database;
  await checkRevocation(variant, url, database);
  const users: SignedInUser[] = [];
  for (const { id, email, token } of sessions) {
    const headers = await credentialsOf(variant, url, token);
    users.push({
      id,
      email,
      whoAmI: { path: GET_SESSION, headers },
      rename: (name) => ({ path: '/api/auth/update-user', headers, body: JSON.stringify({ name }) }),
    });
  }
  const headers = await credentialsOf(variant, url, await beginSession(database, ADMIN.identifier));
  const search = (part?: string): string =>
    part ? `&searchField=email&searchOperator=contains&searchValue=${part}` : '';
  return {
    name: variant,
    url,
    users,
    list: (part) => ({ path: `/api/auth/admin/list-users?limit=${PAGE}${search(part)}`, headers }),
    totalKey: 'total',
    renamed: () => '"status":true',
    storedNames: (ids) => sql<{ id: string; name: string }[]>`select id, name from "user" where id in ${sql(ids)}`,
    stop,
  };
}

/** Each variant, on one new database with a copy of Rollcall's users, and with these people signed in. */
export async function startBetterAuth(
  world: World,
  rollcall: SeededDatabase,
  people: Person[],
): Promise<Rival<Variant>[]> {
  const database = await world.emptyDatabase('better_auth');
  const servers = new Map<Variant, Server>();
  for (const variant of VARIANTS) {
    const env = { DATABASE_URL: database.url, BETTER_AUTH_SECRET: SECRET, VARIANT: variant };
    servers.set(variant, await world.start('better-auth', rollcall, { label: variant, env }));
  }
  await checkIndexes(database);
  await copyUsers(rollcall, database);
  const sessions = [];
  for (const { id, email } of people) sessions.push({ id, email, token: await beginSession(database, email) });
  await database.sql`vacuum analyze`;

  const rivals: Rival<Variant>[] = [];
  for (const [variant, server] of servers) rivals.push(await asRival(variant, server, database, sessions));
  return rivals;
}
