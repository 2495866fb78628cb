import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { alternate, ask, summarise, WORK } from '../support/load.js';
import { openSubscribers, signInMany } from '../support/subscribers.js';
import { residentMegabytes } from '../support/world.js';

const CHANGES = 100;
let serial = Date.now();

const wallClock = () => performance.timeOrigin + performance.now();
const rename = (server, id) => ask(server, WORK.update.query, { id, input: { nickname: `nick${serial++}` } });

async function update(server, count) {
  const users = await server.database.sql`select id from users order by created_at limit ${count}`;
  const writer = async () => {
    while (users.length > 0) await rename(server, users.pop().id);
  };
  await Promise.all(Array.from({ length: Math.min(count, 8) }, writer));
}

async function millisecondsToDeliver(server, subscribers, changes) {
  const startedAt = performance.now();
  await Promise.all([subscribers.expect(changes), update(server, changes)]);
  return performance.now() - startedAt;
}

async function subscribe(server, tokens) {
  const subscribers = await openSubscribers(server, tokens);
  // The protocol does not acknowledge a subscription.
  await delay(1000);
  return subscribers;
}

/** Until a change arrives at the last subscriber: from its commit, as PostgreSQL noted it, and from sending the write. */
async function latency(server, subscribers, samples) {
  const { sql } = server.database;
  const [{ id }] = await sql`select id from users order by created_at limit 1`;
  const [fromCommit, fromSending] = [[], []];
  while (fromCommit.length < samples) {
    const sentAt = wallClock();
    const [arrivedAt] = await Promise.all([subscribers.expect(1).then(wallClock), rename(server, id)]);
    const [{ committedAt }] = await sql`
      select extract(epoch from pg_xact_commit_timestamp(xmin))::float8 * 1000 as "committedAt" from users where id = ${id}`;
    if (!(sentAt < committedAt && committedAt < arrivedAt)) throw new Error('The clocks disagree');
    fromCommit.push(arrivedAt - committedAt);
    fromSending.push(arrivedAt - sentAt);
    await delay(20);
  }
  return { fromCommit: summarise(fromCommit), fromSending: summarise(fromSending) };
}

async function webhookRate(server, changes) {
  const after = await ask(server, '{ changeCursor }');
  await update(server, changes);
  let [received, done] = [0];
  const receiver = createServer((request, response) => {
    request.resume().on('end', () => response.end());
    if (++received === changes) done();
  }).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  const input = { url: `http://127.0.0.1:${receiver.address().port}`, after };
  const startedAt = performance.now();
  const all = new Promise((resolve) => (done = resolve));
  const { webhook } = await ask(
    server,
    'mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { webhook { id } } }',
    { input },
  );
  await all;
  const rate = changes / ((performance.now() - startedAt) / 1000);
  await ask(server, `mutation { deleteWebhook(id: "${webhook.id}") { __typename } }`);
  receiver.close().closeAllConnections();
  return Math.round(rate);
}

async function measureAlone(world, database, tokens) {
  const server = await world.start('rollcall', database);
  await delay(1000);
  const idleMegabytes = Math.round(residentMegabytes(server.pid));
  const one = await subscribe(server, tokens.slice(0, 1));
  const latencyToOne = await latency(server, one, 51);
  one.close();

  const before = residentMegabytes(server.pid);
  const all = await subscribe(server, tokens);
  const kilobytesPerSocket = Math.round(((residentMegabytes(server.pid) - before) * 1024) / tokens.length);
  const latencyToAll = await latency(server, all, 11);
  all.close();
  const webhooksPerSecond = await webhookRate(server, 2000);
  await server.stop();
  return {
    startUp: Math.round(server.startUp),
    idleMegabytes,
    latencyToOne,
    latencyToAll,
    subscribers: tokens.length,
    kilobytesPerSocket,
    webhooksPerSecond,
  };
}

/** Deliveries a second to 2,000 subscribers beside stock graphql-ws, and the figures that have no peer. */
export async function sockets({ world, large, small, rounds, isQuick }) {
  const contenders = [];
  const alone = {};
  for (const [name, database] of Object.entries({ rollcall: large, small })) {
    await (await world.start('rollcall', database)).stop();
    const tokens = await signInMany(database, isQuick ? 2000 : 10_000);
    alone[name] = await measureAlone(world, database, tokens);
    contenders.push({ name, database, tokens: tokens.slice(0, 2000) });
  }
  contenders.push({ ...contenders[0], name: 'plain' });

  for (const contender of contenders) {
    contender.server = await world.start(contender.name === 'plain' ? 'plain' : 'rollcall', contender.database);
    contender.subscribers = await subscribe(contender.server, contender.tokens);
    await millisecondsToDeliver(contender.server, contender.subscribers, CHANGES);
  }
  const percents = { rollcall: [], small: [], plain: [] };
  const deliveries = await alternate(contenders, rounds, async ({ name, server, subscribers }) => {
    const before = process.cpuUsage();
    const milliseconds = await millisecondsToDeliver(server, subscribers, CHANGES);
    const { user, system } = process.cpuUsage(before);
    percents[name].push((100 * (user + system)) / (1000 * milliseconds));
    return (CHANGES * 2000 * 1000) / milliseconds;
  });
  const generatorLoad = { rollcall: summarise(percents.rollcall), small: summarise(percents.small) };
  for (const { server, subscribers } of contenders) {
    subscribers.close();
    await server.stop();
  }
  return { deliveries, generatorLoad, ...alone };
}
