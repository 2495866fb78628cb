import { ANYONE, USERS } from '../../support/callers.js';

export const operations = {
  'Mutation.login': [ANYONE, 'input: {identifier: "x", password: "x"}'],
  'Mutation.requestPasswordReset': [ANYONE, 'email: $email'],
  'Mutation.resetPassword': [ANYONE, 'token: "x", newPassword: $password'],
  'Mutation.setPassword': [USERS, 'newPassword: $password, proof: "x"'],
  'Mutation.removePassword': [USERS, 'proof: "x"'],
  'Mutation.changePassword': [USERS, 'currentPassword: "x", newPassword: $password'],
};
