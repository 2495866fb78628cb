import { ANYONE, USERS } from '../../support/callers.js';

export const operations = {
  'Mutation.login': [ANYONE, 'input: {identifier: "x", password: "x"}'],
  'Mutation.requestPasswordReset': [ANYONE, 'email: $email'],
  'Mutation.resetPassword': [ANYONE, 'token: "x", newPassword: $password'],
  'Mutation.changePassword': [USERS, 'currentPassword: "x", newPassword: $password'],
};
