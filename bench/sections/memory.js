import { load, WORK } from '../support/load.js';
import { openSubscribers, signInMany } from '../support/subscribers.js';
import { residentMegabytes } from '../support/world.js';

/** Resident megabytes after each of ten stretches of reads and writes, a minute each, with 20 subscribers. */
export async function memory({ world, large, isQuick }) {
  await (await world.start('rollcall', large)).stop();
  const tokens = await signInMany(large, 20);
  const server = await world.start('rollcall', large);
  const subscribers = await openSubscribers(server, tokens);
  const megabytes = [];
  let requests = 0;
  const seconds = isQuick ? 2 : 60;
  while (megabytes.length < 10) {
    const results = await Promise.all(
      Object.values(WORK).map((work) => load(server, work, { seconds, connections: 4 })),
    );
    requests += results.reduce((sum, { rate }) => sum + rate * seconds, 0);
    megabytes.push(Math.round(residentMegabytes(server.pid)));
  }
  subscribers.close();
  await server.stop();
  return { megabytes, requests: Math.round(requests) };
}
