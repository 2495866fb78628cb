import { createConsumer } from '../../support/consumers.js';

export async function fill({ admin }) {
  return { consumer: await createConsumer(admin, { types: ['USER_CREATED'] }) };
}
