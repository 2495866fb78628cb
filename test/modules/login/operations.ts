import { ANYONE, USERS } from '../../support/callers.js';

export const operations = {
  'Query.loginMethods': [ANYONE],
  'Mutation.completeLogin': [ANYONE, 'ticket: "x", code: "1"'],
  'Mutation.reauthenticate': [USERS, 'input: {password: "x"}'],
};
