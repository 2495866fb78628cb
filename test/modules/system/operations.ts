import { ADMIN, ANYONE } from '../../support/callers.js';

export const operations = {
  'Query.health': [ANYONE],
  'Query.systemInfo': [ADMIN],
};

export const nestedFields = {
  'SystemInfo.dependencies': [ADMIN, 'systemInfo { dependencies { name } }'],
};
