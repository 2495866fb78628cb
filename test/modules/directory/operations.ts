import { LOGGED_IN, READERS } from '../../support/callers.js';

export const operations = {
  'Query.users': [READERS],
  'Query.publicUsers': [LOGGED_IN],
  'Subscription.userStream': [READERS],
};
