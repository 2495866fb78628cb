import { LOGGED_IN, SELF_OR_READERS } from '../../support/callers.js';

export const operations = {
  'Query.changeCursor': [LOGGED_IN],
  'Query.changes': [SELF_OR_READERS, 'userId: $user'],
  'Subscription.changed': [SELF_OR_READERS, 'after: $cursor, userId: $user'],
};
