import { READERS } from '../../support/callers.js';

export const operations = {
  'Query.activity': [READERS],
};
