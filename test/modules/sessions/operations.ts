import { ADMIN, ANYONE, SELF, SELF_OR_READERS, USERS } from '../../support/callers.js';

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

export const nestedFields = {
  // A reader gets null.
  'User.sessions': [SELF_OR_READERS, 'user(id: $user) { sessions { nodes { id } } }'],
};
