import { ADMIN, USERS } from '../../support/callers.js';

const BOTH_FACTORS = 'password: $password, code: "1"';

export const operations = {
  'Mutation.setUpTotp': [USERS, 'password: $password'],
  'Mutation.enableTotp': [USERS, 'code: "1"'],
  'Mutation.disableTotp': [USERS, BOTH_FACTORS],
  'Mutation.renewRecoveryCodes': [USERS, BOTH_FACTORS],
  'Mutation.removeSecondFactor': [ADMIN, 'id: $user'],
};
