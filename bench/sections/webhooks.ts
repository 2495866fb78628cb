import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import type { Context } from '../support/context.js';
import { ask, summarise, type Figure } from '../support/load.js';
import type { Server } from '../support/world.js';

export type WebhookResults = Record<keyof typeof ENDPOINTS, Figure>;

interface Endpoint {
  batchSize: number;
  /** How long it takes to answer, in ms. */
  pause: number;
  messages: number;
}

const ENDPOINTS = {
  single: { batchSize: 1, pause: 0, messages: 5000 },
  batched: { batchSize: 1000, pause: 0, messages: 50_000 },
  batchedSlow: { batchSize: 1000, pause: 50, messages: 20_000 },
};

/** Messages a second, from creating a webhook at the start of the log until it has had that many. */
async function rateOf(server: Server, { batchSize, pause, messages }: Endpoint): Promise<number> {
  const { cursor: after } = await ask<{ cursor: string }>(server, '{ userChanges(first: 1) { cursor } }');
  const wanted = Math.min(messages, server.database.size - 1);
  let received = 0;
  const receiver = createServer((request, response) => {
    text(request)
      .then(async (body) => {
        const { data } = JSON.parse(body) as { data: unknown };
        if (pause > 0) await delay(pause);
        response.end();
        if ((received += Array.isArray(data) ? data.length : 1) >= wanted) receiver.emit('done', received);
      })
      .catch(() => response.destroy());
  }).listen(0, '127.0.0.1');
  await once(receiver, 'listening');

  const input = { url: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}`, after, batchSize };
  const startedAt = performance.now();
  const done = once(receiver, 'done');
  const { webhook } = await ask<{ webhook: { id: string } }>(
    server,
    'mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { webhook { id } } }',
    { input },
  );
  const [count] = (await done) as [number];
  const rate = count / ((performance.now() - startedAt) / 1000);
  await ask(server, `mutation { deleteWebhook(id: "${webhook.id}") { __typename } }`);
  receiver.close().closeAllConnections();
  return rate;
}

/** How quickly one endpoint gets through a backlog. */
export async function webhooks({ world, large, rounds }: Context): Promise<WebhookResults> {
  const server = await world.start('rollcall', large);
  async function measure(endpoint: Endpoint): Promise<Figure> {
    const rates: number[] = [];
    while (rates.length <= rounds) rates.push(await rateOf(server, endpoint));
    return summarise(rates.slice(1));
  }
  const results = {
    single: await measure(ENDPOINTS.single),
    batched: await measure(ENDPOINTS.batched),
    batchedSlow: await measure(ENDPOINTS.batchedSlow),
  };
  await server.stop();
  return results;
}
