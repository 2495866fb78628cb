import { ADMIN } from '../../support/callers.js';

export const operations = {
  'Query.mailQueue': [ADMIN],
};
