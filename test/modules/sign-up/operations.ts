import { ANYONE } from '../../support/callers.js';

export const operations = {
  'Query.signUpPolicy': [ANYONE],
  'Query.signUpChallenge': [ANYONE],
  'Mutation.signUp': [ANYONE, 'input: {email: $email, password: $password}'],
};
