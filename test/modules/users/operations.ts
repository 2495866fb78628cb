import { ADMIN, ANYONE, READERS, SELF, SELF_OR_READERS, USERS } from '../../support/callers.js';
import { PASSWORD, uniqueEmail, uniqueName } from '../../support/client.js';

export const operations = {
  'Query.changeCursorAt': [READERS, 'time: "2020-01-01T00:00:00Z"'],
  'Query.me': [ANYONE],
  'Query.user': [SELF_OR_READERS, 'id: $user'],
  'Query.publicUser': [ANYONE, 'id: $user'],
  'Query.publicUserByUsername': [ANYONE, 'username: "x"'],

  'Query.userChanges': [SELF_OR_READERS, 'userId: $user'],
  'Query.personalData': [USERS],
  'Mutation.createUser': [ADMIN, 'input: {email: $email}'],
  'Mutation.setUserPassword': [ADMIN, 'id: $user, password: $password'],
  'Mutation.updateUser': [SELF, 'id: $user, input: {nickname: "x"}'],
  'Mutation.replaceUser': [SELF, 'id: $user, input: {email: $email}'],
  'Mutation.deleteUser': [SELF, 'id: $user'],
  'Mutation.restoreUser': [ADMIN, 'id: $user'],
  'Mutation.eraseUser': [ADMIN, 'id: $user'],
  'Subscription.userChanged': [SELF_OR_READERS, 'after: $cursor, userId: $user'],
};

export const nestedFields = {
  'UserChange.user': [READERS, 'userChanges { nodes { user { email } } }'],
};

export const placeholders = {
  user: async ({ owner }) => (await owner()).id,
  cursor: ({ admin }) => admin.changeCursor(),
  email: uniqueEmail,
  name: uniqueName,
  password: () => PASSWORD,
};
