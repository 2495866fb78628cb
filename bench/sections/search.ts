import { CUSTOMERS, STAFF } from '../support/account-data.js';
import type { BySize, Context } from '../support/context.js';
import { ask, FIELDS, summarise } from '../support/load.js';
import { present } from '../support/present.js';
import type { SeededDatabase, Server, World } from '../support/world.js';

interface Timings {
  /** By the order. */
  pages: Record<string, [first: number, last: number]>;
  lookUps: Record<string, number>;
}

export type SearchResults = BySize<Timings>;

interface Page {
  nodes: unknown[];
  pageInfo: { startCursor: string };
}

type Person = Record<'id' | 'email' | 'username' | 'last_name' | 'phone', string>;

const ORDERS = ['EMAIL', 'USERNAME', 'FIRST_NAME', 'LAST_NAME', 'NICKNAME', 'CREATED_AT', 'UPDATED_AT'];
const SAMPLES = 61;
const LIST = `query ($filter: UserFilter, $search: String, $orderBy: [UserOrder!], $after: String, $last: Int) {
  users(filter: $filter, search: $search, orderBy: $orderBy, after: $after, last: $last) { nodes { ${FIELDS} } pageInfo { startCursor } } }`;

const spaced = (phone: string): string => phone.replace(/\d{3}(?=\d)/g, '$& ');

/** The median, in ms, of one request at a time. */
async function time(
  server: Server,
  variablesOf: (sample: number) => object,
  { mayBeEmpty = false } = {},
): Promise<number> {
  const times: number[] = [];
  for (let sample = -10; sample < SAMPLES; sample++) {
    const variables = variablesOf(Math.abs(sample));
    const startedAt = performance.now();
    const { nodes } = await ask<Page>(server, LIST, variables);
    if (sample >= 0) times.push(performance.now() - startedAt);
    if (nodes.length === 0 && !mayBeEmpty) throw new Error(`Nothing matches ${JSON.stringify(variables)}`);
  }
  return summarise(times).median;
}

async function measure(world: World, database: SeededDatabase): Promise<Timings> {
  await database.sql`vacuum analyze users, last_logins, group_members, role_grants`;
  const server = await world.start('rollcall', database);
  const people = await database.sql<Person[]>`
    select id, email, username, last_name, phone from users
    where username is not null and phone is not null order by md5(email) limit ${SAMPLES}`;
  const person = (n: number): Person => present(people[n % people.length], 'user with a username');
  const imported = await database.sql<{ external_id: string }[]>`
    select external_id from users where external_id is not null order by md5(email) limit ${SAMPLES}`;
  const externalId = (n: number): string => present(imported[n % imported.length], 'imported user').external_id;
  for (let warmUp = 0; warmUp < 10; warmUp++) await time(server, () => ({}));

  const pages: Timings['pages'] = {};
  for (const orderBy of ORDERS.flatMap((field) => ['ASC', 'DESC'].map((direction) => ({ field, direction })))) {
    const { pageInfo } = await ask<Page>(server, LIST, { orderBy, last: 21 });
    pages[`${orderBy.field} ${orderBy.direction}`] = [
      await time(server, () => ({ orderBy })),
      await time(server, () => ({ orderBy, after: pageInfo.startCursor })),
    ];
  }
  const nothing = { mayBeEmpty: true };
  const lookUps = {
    'First page': await time(server, () => ({})),
    'By email': await time(server, (n) => ({ filter: { email: { eq: person(n).email } } })),
    'By username': await time(server, (n) => ({ filter: { username: { eq: person(n).username } } })),
    'By three letters of a name': await time(server, (n) => ({
      filter: { lastName: { startsWith: person(n).last_name.slice(0, 3) } },
    })),
    'By id': await time(server, (n) => ({ filter: { id: { in: [person(n).id] } } })),
    'By phone': await time(server, (n) => ({ filter: { phone: { eq: spaced(person(n).phone) } } })),
    'By external id': await time(server, (n) => ({ filter: { externalId: { eq: externalId(n) } } })),
    'By metadata': await time(server, (n) => ({ filter: { appMetadata: { customer: externalId(n) } } })),
    'Email not verified': await time(server, () => ({ filter: { emailVerified: false } })),
    'By a role of a few': await time(server, () => ({ filter: { roleId: STAFF } })),
    'By a role of many': await time(server, () => ({ filter: { roleId: CUSTOMERS } })),
    'Logged in during one hour': await time(
      server,
      () => ({
        filter: { lastLoginAt: { gte: '2024-06-01T12:00:00Z', lt: '2024-06-01T13:00:00Z' } },
      }),
      nothing,
    ),
    'Never logged in': await time(server, () => ({ filter: { lastLoginAt: { isNull: true } } })),
    Dormant: await time(server, () => ({ filter: { not: { lastLoginAt: { gte: '2024-06-01T00:00:00Z' } } } })),
    'Search, a phone number': await time(server, (n) => ({ search: spaced(person(n).phone) })),
    'Search, an id': await time(server, (n) => ({ search: person(n).id })),
    'Search, an external id': await time(server, (n) => ({ search: externalId(n) })),
    'Search, one match': await time(server, (n) => ({
      search: present(/\d+@/.exec(person(n).email), 'number in an email')[0].slice(0, -1),
    })),
    'Search, a surname': await time(server, (n) => ({ search: person(n).last_name })),
    'Search, a whole email': await time(server, (n) => ({ search: person(n).email })),
    'Search, no match': await time(server, () => ({ search: 'quillfeather' }), nothing),
    'Search, everyone matches': await time(server, () => ({ search: 'example' })),
    'Search, one letter': await time(server, (n) => ({ search: String.fromCharCode(97 + (n % 26)) }), nothing),
    'Search, two letters': await time(server, (n) => ({ search: person(n).email.slice(0, 2) })),
    'Search, two letters, no match': await time(server, () => ({ search: 'qz' }), nothing),
  };
  await server.stop();
  return { pages, lookUps };
}

export async function search({ world, large, small }: Context): Promise<SearchResults> {
  return { rollcall: await measure(world, large), small: await measure(world, small) };
}
