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

type Person = Record<'email' | 'username' | 'last_name', string>;

const ORDERS = ['EMAIL', 'USERNAME', 'FIRST_NAME', 'LAST_NAME', 'NICKNAME', 'CREATED_AT', 'UPDATED_AT'];
const SAMPLES = 61;
const LIST = `query ($filter: UserFilter, $search: String, $orderBy: [UserOrder!], $after: String, $last: Int) {
  users(filter: $filter, search: $search, orderBy: $orderBy, after: $after, last: $last) { nodes { ${FIELDS} } pageInfo { startCursor } } }`;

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
  await database.sql`vacuum analyze users`;
  const server = await world.start('rollcall', database);
  const people = await database.sql<Person[]>`
    select email, username, last_name from users where username is not null order by md5(email) limit ${SAMPLES}`;
  const person = (n: number): Person => present(people[n % people.length], 'user with a username');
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
