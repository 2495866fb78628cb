import { ANYONE, USERS } from '../../support/callers.js';

export const operations = {
  'Mutation.verifyEmail': [ANYONE, 'token: "x"'],
  'Mutation.undoEmailChange': [ANYONE, 'token: "x"'],
  'Mutation.releaseEmail': [ANYONE, 'token: "x"'],
  'Mutation.requestEmailChange': [USERS, 'email: $email, proof: "x"'],
  'Mutation.requestEmailVerification': [USERS],
};
