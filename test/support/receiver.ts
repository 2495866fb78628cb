import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect } from '@jest/globals';
import { cleanUp } from './cleanup.js';
import { ERRORS } from './client.js';
import { eventually } from './eventually.js';

export const WEBHOOK = `id url kinds types fork { cursor isStopping } status disabledReason isDeclared cursor lag lastError failingSince nextAttemptAt
  recentAttempts { messageId statusCode error createdAt }`;

/** A webhook endpoint on loopback. Replace `answer` to change how it responds. */
export async function startReceiver(
  answer: (response: ServerResponse, request?) => unknown = (response) => response.end(),
) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const raw = await text(request).catch(() => null);
    if (raw === null) return;
    const received = { id: request.headers['webhook-id'], headers: request.headers, raw, ...JSON.parse(raw) };
    requests.push(received);
    receiver.answer(response, received);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => server.close().closeAllConnections());

  const receiver = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    requests,
    answer,
    async received(count: number) {
      await eventually(() => expect(requests.length).toBeGreaterThanOrEqual(count));
      return requests.slice(0, count);
    },
  };
  return receiver;
}

export const status =
  (code: number, headers = {}) =>
  (response: ServerResponse) =>
    response.writeHead(code, headers).end();

export function createWebhook(client, input) {
  const query = `mutation ($input: CreateWebhookInput!) {
    createWebhook(input: $input) { secret webhook { ${WEBHOOK} } ${ERRORS} } }`;
  return client.ask(query, { input });
}

export function readWebhook(client, id: string) {
  return client.ask(`{ webhook(id: "${id}") { ${WEBHOOK} } }`);
}

/** For the mutations that return a WebhookPayload. `args` is GraphQL text. */
export function changeWebhook(client, verb: string, id: string, args = '') {
  return client.ask(`mutation { ${verb}Webhook(id: "${id}" ${args}) { webhook { ${WEBHOOK} } ${ERRORS} } }`);
}
