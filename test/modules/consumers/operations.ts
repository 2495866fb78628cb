import { ADMIN } from '../../support/callers.js';
import { createConsumer } from '../../support/consumers.js';

export const operations = {
  'Query.consumer': [ADMIN, 'name: $consumer'],
  'Query.consumers': [ADMIN],
  'Mutation.createConsumer': [ADMIN, 'input: {name: $name}'],
  'Mutation.acknowledge': [ADMIN, 'consumer: $consumer, cursor: $cursor'],
  'Mutation.rewindConsumer': [ADMIN, 'name: $consumer, after: $cursor'],
  'Mutation.deleteConsumer': [ADMIN, 'name: $consumer'],
  'Subscription.consume': [ADMIN, 'consumer: $consumer'],
};

export const nestedFields = {
  'Consumer.fork': [ADMIN, 'consumer(name: $consumer) { fork { cursor } }'],
};

export const placeholders = {
  async consumer({ admin }) {
    const name = await createConsumer(admin);
    await admin.createUser();
    return name;
  },
};
