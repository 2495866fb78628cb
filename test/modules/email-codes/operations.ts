import { ANYONE } from '../../support/callers.js';

export const operations = {
  'Mutation.requestLoginCode': [ANYONE, 'email: $email'],
  'Mutation.loginWithCode': [ANYONE, 'email: $email, code: "1"'],
};
