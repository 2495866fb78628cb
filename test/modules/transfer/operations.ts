import { ADMIN } from '../../support/callers.js';

export const operations = {
  'Mutation.importUsers': [ADMIN, 'users: [{email: $email}]'],
};
