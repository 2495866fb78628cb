import { createKey } from '../../support/access.js';

export async function fill({ admin }) {
  return { apiKey: (await createKey(admin, ['users:read'])).token };
}
