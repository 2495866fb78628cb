import { ADMIN } from '../../support/callers.js';

export const operations = {
  'Query.apiKeys': [ADMIN],
  'Mutation.createApiKey': [ADMIN, 'input: {name: $name, permissions: []}'],
  'Mutation.revokeApiKey': [ADMIN, 'id: $user'],
};
