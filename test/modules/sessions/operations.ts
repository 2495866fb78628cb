import { ADMIN, ANYONE, SELF, USERS } from '../../support/callers.js';

export const operations = {
  'Query.sessions': [USERS],
  'Mutation.refreshSession': [ANYONE, 'refreshToken: "x"'],
  'Mutation.refreshCookieSession': [ANYONE],
  'Mutation.logout': [USERS],
  'Mutation.endSession': [USERS, 'id: $user'],
  'Mutation.endAllSessions': [USERS],
  'Mutation.endUserSession': [SELF, 'userId: $user, id: $user'],
  'Mutation.endUserSessions': [SELF, 'userId: $user'],
  'Mutation.rotateSigningKey': [ADMIN],
};
