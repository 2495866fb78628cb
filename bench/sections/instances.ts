import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { drive, graphqlRequest, inTurn, type Exchange } from '../support/clients.js';
import type { Context } from '../support/context.js';
import { latency } from '../support/latency.js';
import { summarise, WORK, type Figure } from '../support/load.js';
import { present } from '../support/present.js';
import { subscribe } from '../support/subscribers.js';
import type { Server } from '../support/world.js';

export type InstanceFigures = Record<'reads' | 'updates' | 'fromCommit', Figure>;
export type InstanceResults = Record<'one' | 'three', InstanceFigures>;

const CONNECTIONS = 32;

const read = ({ token }: Server, id: string): Exchange => ({
  ...graphqlRequest(token, WORK.byId.query, { id }),
  isRight: (body) => body.includes(`"id":"${id}"`),
});

function update({ token }: Server, id: string): Exchange {
  const nickname = `nick${randomInt(1e9)}`;
  return {
    ...graphqlRequest(token, WORK.update.query, { id, input: { nickname } }),
    isRight: (body) => body.includes(`"id":"${id}","nickname":"${nickname}"`),
  };
}

/** Stops the servers afterwards. */
async function measure(servers: Server[], { large, fewerRounds, seconds }: Context): Promise<InstanceFigures> {
  const nextId = inTurn(readFileSync(large.idsFile, 'utf8').split('\n'));
  async function rateOf(work: (server: Server, id: string) => Exchange): Promise<Figure> {
    const clients = Array.from({ length: CONNECTIONS }, inTurn(servers)).map((server) => ({
      url: server.url,
      next: (): Exchange => work(server, nextId()),
    }));
    // Each instance has to warm up by itself.
    await drive(clients, (1 + servers.length) * seconds);
    const rates: number[] = [];
    while (rates.length < fewerRounds) rates.push(await drive(clients, seconds));
    return summarise(rates);
  }
  const [reads, updates] = [await rateOf(read), await rateOf(update)];

  const [writer, listener] = [present(servers[0], 'instance'), present(servers.at(-1), 'instance')];
  const subscriber = await subscribe(listener, [present(listener.token, 'token')]);
  const { fromCommit } = await latency(writer, subscriber, 51);
  subscriber.close();
  for (const server of servers) await server.stop();
  return { reads, updates, fromCommit };
}

/** Three instances with Redis, after one without. They cannot alternate, since an idle instance follows the log too. */
export async function instances(context: Context): Promise<InstanceResults> {
  const { world, large } = context;
  const one = await measure([await world.start('rollcall', large)], context);

  const redis = await world.startRedis();
  const servers: Server[] = [];
  for (const label of ['first', 'second', 'third'])
    servers.push(await world.start('rollcall', large, { label, env: { REDIS_URL: redis.url } }));
  const three = await measure(servers, context);
  if (!(await redis.hasCarriedMessages())) throw new Error('The instances did not use Redis');
  await redis.stop();
  return { one, three };
}
