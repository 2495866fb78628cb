import { ANYONE, SELF, USERS } from '../../support/callers.js';

export const operations = {
  'Query.openIdIssuer': [ANYONE],
  'Query.authorizationRequest': [USERS, 'id: "unknown"'],
  'Query.deviceRequest': [USERS, 'userCode: "unknown"'],
  'Mutation.answerAuthorizationRequest': [USERS, 'id: "unknown", isAllowed: true'],
  'Mutation.answerDeviceRequest': [USERS, 'userCode: "unknown", isAllowed: true'],
  'Mutation.revokeConsent': [SELF, 'userId: $user, applicationId: $application'],
};

export const nestedFields = {
  // Whoever can read the user but not change them gets null, which sessions.test.ts checks.
  'User.consents': [['user', 'key', 'admin'], 'user(id: $user) { consents { totalCount } }'],
};
