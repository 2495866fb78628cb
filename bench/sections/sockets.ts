import { setTimeout as delay } from 'node:timers/promises';
import type { BySize, Context } from '../support/context.js';
import { latency, rename, type Latency } from '../support/latency.js';
import { alternate, summarise, type Figure } from '../support/load.js';
import { accessTokensOf, signInMany } from '../support/sign-in.js';
import { subscribe, type Subscribers } from '../support/subscribers.js';
import { residentMegabytes, type SeededDatabase, type Server, type World } from '../support/world.js';

export interface SocketFigures {
  startUp: Figure;
  idleMegabytes: number;
  latencyToOne: Latency;
  latencyToAll: Latency;
  subscribers: number;
  kilobytesPerSocket: number;
}

export interface SocketResults extends BySize<SocketFigures> {
  deliveries: BySize<Figure> & { plain: Figure };
  generatorLoad: BySize<Figure>;
}

interface Contender {
  name: 'rollcall' | 'small' | 'plain';
  server: Server;
  subscribers: Subscribers;
  count: number;
}

const CHANGES = 100;
const STARTS = 5;

async function update(server: Server, count: number): Promise<void> {
  const users = await server.database.sql<{ id: string }[]>`select id from users order by created_at limit ${count}`;
  const writer = async (): Promise<void> => {
    for (let user; (user = users.pop());) await rename(server, user.id);
  };
  await Promise.all(Array.from({ length: Math.min(count, 8) }, writer));
}

async function millisecondsToDeliver(server: Server, subscribers: Subscribers, changes: number): Promise<number> {
  const startedAt = performance.now();
  await Promise.all([subscribers.expect(changes), update(server, changes)]);
  return performance.now() - startedAt;
}

async function warmStarts(world: World, database: SeededDatabase): Promise<Figure> {
  const times: number[] = [];
  while (times.length < STARTS) {
    const server = await world.start('rollcall', database);
    times.push(server.startUp);
    await server.stop();
  }
  return summarise(times);
}

async function measureAlone(world: World, database: SeededDatabase, tokens: string[]): Promise<SocketFigures> {
  const startUp = await warmStarts(world, database);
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
  await server.stop();
  return {
    startUp,
    idleMegabytes,
    latencyToOne,
    latencyToAll,
    subscribers: tokens.length,
    kilobytesPerSocket,
  };
}

/** Deliveries a second to 2,000 subscribers beside stock graphql-ws, and the figures that have no peer. */
export async function sockets({ world, large, small, rounds, isQuick }: Context): Promise<SocketResults> {
  async function signInAndMeasure(database: SeededDatabase): Promise<[tokens: string[], figures: SocketFigures]> {
    await (await world.start('rollcall', database)).stop();
    const tokens = accessTokensOf(await signInMany(database, isQuick ? 2000 : 10_000));
    return [tokens.slice(0, 2000), await measureAlone(world, database, tokens)];
  }
  async function warmUp(name: Contender['name'], database: SeededDatabase, tokens: string[]): Promise<Contender> {
    const server = await world.start(name === 'plain' ? 'plain' : 'rollcall', database);
    const subscribers = await subscribe(server, tokens);
    await millisecondsToDeliver(server, subscribers, CHANGES);
    return { name, server, subscribers, count: tokens.length };
  }

  const [largeTokens, largeFigures] = await signInAndMeasure(large);
  const [smallTokens, smallFigures] = await signInAndMeasure(small);
  const contenders = [
    await warmUp('rollcall', large, largeTokens),
    await warmUp('small', small, smallTokens),
    await warmUp('plain', large, largeTokens),
  ];
  const percents: Record<Contender['name'], number[]> = { rollcall: [], small: [], plain: [] };
  const deliveries = await alternate(contenders, rounds, async ({ name, server, subscribers, count }) => {
    const before = process.cpuUsage();
    const milliseconds = await millisecondsToDeliver(server, subscribers, CHANGES);
    const { user, system } = process.cpuUsage(before);
    percents[name].push((100 * (user + system)) / (1000 * milliseconds));
    return (CHANGES * count * 1000) / milliseconds;
  });
  const generatorLoad = { rollcall: summarise(percents.rollcall), small: summarise(percents.small) };
  for (const { server, subscribers } of contenders) {
    subscribers.close();
    await server.stop();
  }
  return { deliveries, generatorLoad, rollcall: largeFigures, small: smallFigures };
}
