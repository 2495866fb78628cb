import { ADMIN, ANYONE, USERS } from '../../support/callers.js';

export const operations = {
  'Query.sessions': [USERS],
  'Mutation.refreshSession': [ANYONE, 'refreshToken: "x"'],
  'Mutation.refreshCookieSession': [ANYONE],
  'Mutation.logout': [USERS],
  'Mutation.endSession': [USERS, 'id: $user'],
  'Mutation.endAllSessions': [USERS],
  'Mutation.rotateSigningKey': [ADMIN],
};
