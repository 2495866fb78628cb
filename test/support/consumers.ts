import { ANY_CHANGE } from './changes.js';
import { ERRORS, uniqueName } from './client.js';

export const CONSUMER = 'name types cursor lag isConnected fork { cursor isStopping }';
export const CREATE_CONSUMER = `mutation ($input: CreateConsumerInput!) { createConsumer(input: $input) { ${ERRORS} } }`;
export const ACKNOWLEDGE = `mutation ($name: String!, $cursor: String!) { acknowledge(consumer: $name, cursor: $cursor) { ${ERRORS} } }`;
export const CONSUME = `subscription ($name: String!) { consume(consumer: $name) { ${ANY_CHANGE} } }`;

export async function createConsumer(client, input = {}) {
  const name = uniqueName();
  await client.must(CREATE_CONSUMER, { input: { name, ...input } });
  return name;
}

export const readConsumer = (client, name: string) => client.ask(`{ consumer(name: "${name}") { ${CONSUMER} } }`);

export const acknowledge = (client, name: string, { cursor }) => client.must(ACKNOWLEDGE, { name, cursor });

export const rewind = (client, name: string, after: string) =>
  client.must(`mutation { rewindConsumer(name: "${name}", after: "${after}") { ${ERRORS} } }`);

export function consume(client, name: string) {
  const socket = client.socket();
  return { ...socket.run(CONSUME, { name }), ...socket };
}
