import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { beforeAll, expect, test } from '@jest/globals';
import { MAX_REPRESENTATIONS } from '../../../src/modules/federation/representations.js';
import { createGroup } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { PASSWORD, type Client } from '../../support/client.js';
import { temporaryFolder } from '../../support/database.js';
import { runRollcall } from '../../support/process.js';

const GUIDE = readFileSync('docs/federation.md', 'utf8');

const t = sharedApp({ FEDERATION: 'on', TRUSTED_PROXIES: '127.0.0.1' });

/** By the guide's port, where that server really is. */
const origins: Record<string, string> = {};

/** Runs a file of the guide on free ports, and returns the first URL or JSON that it prints. */
async function runFromGuide(file: string, edit = (code: string) => code) {
  const code = GUIDE.split(`\`${file}\`:\n\n\`\`\`js\n`)[1]
    .split('```')[0]
    .replace(/port: \d+/, 'port: 0')
    .replace(/http:\/\/127\.0\.0\.1:(\d+)/g, (_, port) => origins[port]);
  const child = spawn(process.execPath, ['--no-opt', '--input-type=module'], {
    env: { APOLLO_TELEMETRY_DISABLED: 'true' },
  });
  cleanUp(() => child.kill());
  child.stdin.end(edit(code));
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  return new Promise<string>((printed, failed) => {
    createInterface(child.stdout).on('line', (line) => {
      const [found] = /http:\/\/[\d.:]+|^{.*/.exec(line) ?? [];
      if (found) printed(found);
    });
    child.on('close', () => failed(new Error(`${file} has ended:\n${complaints}`)));
  });
}

/** A third subgraph, for what the guide's leaves out: the private entities, and types that Rollcall has too. */
async function startOrders() {
  const sdl = `
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key", "@shareable"])
    scalar DateTime
    scalar JSON
    enum OrderDirection { ASC DESC }
    type PageInfo @shareable { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
    type User @key(fields: "id") { id: ID!, customerNumber: String! }
    type Group @key(fields: "id", resolvable: false) { id: ID! }
    type Food @key(fields: "id", resolvable: false) { id: ID! }
    type Order { buyer: User, team: Group, food: Food, placedAt: DateTime, notes: JSON, sorted: OrderDirection }
    type OrderPage { nodes: [Order!]!, pageInfo: PageInfo! }
    type Query { orders(echo: JSON!, direction: OrderDirection): OrderPage! }`;
  const federation = `
    directive @link(url: String!, import: [String!]) on SCHEMA
    directive @key(fields: String!, resolvable: Boolean) on OBJECT
    directive @shareable on OBJECT
    scalar _Any
    union _Entity = User
    type _Service { sdl: String! }
    extend type Query { _service: _Service!, _entities(representations: [_Any!]!): [_Entity]! }`;
  const resolvers = {
    Query: {
      _service: () => ({ sdl }),
      _entities: (_, { representations }) => representations,
      orders: (_, { echo }) => ({ nodes: echo, pageInfo: { hasNextPage: false } }),
    },
    User: { customerNumber: ({ id }) => `C-${id}` },
  };
  const server = new ApolloServer({
    typeDefs: [sdl, federation],
    resolvers,
    stopOnTerminationSignals: false,
    plugins: [ApolloServerPluginInlineTraceDisabled()],
  });
  const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } });
  cleanUp(() => server.stop());
  return url;
}

beforeAll(async () => {
  origins[4000] = t.url;
  origins[4001] = await runFromGuide('reviews.mjs');
  const orders = JSON.stringify({ name: 'orders', url: await startOrders() });
  const withOrders = (code: string) => code.replace('subgraphs = [', `subgraphs = [${orders},`);
  origins[4002] = await runFromGuide('gateway.mjs', withOrders);
});

const atGateway = (client: Client, headers = {}) => client.with({ url: origins[4002], headers });

test("the guide's client prints what the guide says", async () => {
  const [, promised] = /prints:\n\n```json\n(.*?)```/s.exec(GUIDE);
  expect(JSON.parse(await runFromGuide('client.mjs'))).toEqual(JSON.parse(promised));
});

test('another subgraph adds a field to a user, and has a PageInfo of its own', async () => {
  const query = `{ me { email customerNumber groups { pageInfo { hasNextPage } } }
    orders(echo: [], direction: ASC) { pageInfo { hasNextPage } } }`;
  const { id, email } = t.admin.user;
  const page = { pageInfo: { hasNextPage: false } };
  expect(await atGateway(t.admin).request(query)).toEqual({
    data: { me: { email, customerNumber: `C-${id}`, groups: page }, orders: page },
  });
});

test("the client's token decides which entities it gets, and its language how it is refused", async () => {
  const [member, other] = [await t.stranger.signUp(), await t.stranger.signUp()];
  const team = { id: await createGroup(t.admin, [member.id], 'Cooks') };
  const { food } = await member.ask(
    'mutation { createFood(input: {title: "Tart", description: "x"}) { food { id } } }',
  );
  const echo = [member, other].map(({ id }) => ({ buyer: { id }, team, food }));
  const query =
    'query ($echo: JSON!) { orders(echo: $echo) { nodes { buyer { email } team { name } food { title } } } }';
  const order = (email: string | null, name?: string) => ({
    buyer: { email },
    team: name ? { name } : null,
    food: { title: 'Tart' },
  });

  expect((await atGateway(t.admin).ask(query, { echo })).nodes).toEqual([
    order(member.user.email, 'Cooks'),
    order(other.user.email, 'Cooks'),
  ]);

  const own = await atGateway(member, { 'accept-language': 'de' }).request(query, { echo });
  expect(own.data.orders.nodes).toEqual([order(member.user.email, 'Cooks'), order(null, 'Cooks')]);
  expect(own.errors).toMatchObject([
    { message: 'Dafür ist die Berechtigung users:read nötig.', extensions: { code: 'FORBIDDEN' } },
  ]);

  const { data, errors } = await atGateway(t.stranger).request(query, { echo });
  expect(data.orders.nodes).toEqual([order(null), order(null)]);
  expect(errors[0].extensions.code).toBe('UNAUTHENTICATED');
});

test("a limit's error reaches the client", async () => {
  const echo = Array.from({ length: MAX_REPRESENTATIONS + 1 }, () => ({ buyer: { id: randomUUID() } }));
  const limitFor = async (fields: string, count: number) => {
    const query = `query ($echo: JSON!) { orders(echo: $echo) { nodes { buyer { ${fields} } } } }`;
    const { errors } = await atGateway(t.admin).request(query, { echo: echo.slice(0, count) });
    return errors[0].extensions.limit;
  };
  expect(await limitFor('email', echo.length)).toBe('representations');
  expect(await limitFor('groups(first: 100) { nodes { name } }', 500)).toBe('cost');
});

test("Rollcall learns the client's address and browser, and not an address that the client claims", async () => {
  const user = await t.stranger.signUp();
  const headers = { 'content-type': 'application/json', 'user-agent': 'A browser', 'x-forwarded-for': '192.0.2.1' };
  const query = `mutation { login(input: {identifier: "${user.user.email}", password: "${PASSWORD}"}) { proof } }`;
  const sent = request(origins[4002], { method: 'POST', headers, localAddress: '127.0.0.2' });
  const [response] = await once(sent.end(JSON.stringify({ query })), 'response');
  expect(await json(response)).not.toHaveProperty('errors');

  const { nodes } = await user.ask('{ sessions { nodes { address userAgent } } }');
  expect(nodes).toContainEqual({ address: '127.0.0.2', userAgent: 'A browser' });
});

test('`schema --subgraph` prints what the gateway has composed, without a server or a setting', async () => {
  const { code, stdout } = await runRollcall(['schema', '--subgraph'], { cwd: temporaryFolder() });
  const { sdl } = await t.stranger.ask('{ _service { sdl } }');
  expect([code, stdout]).toEqual([0, `${sdl}\n`]);
});
