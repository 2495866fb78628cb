import { ANYONE, SELF, SELF_OR_READERS, USERS } from '../../support/callers.js';
import { addPasskey } from '../../support/passkeys.js';

export const operations = {
  'Mutation.startPasskeyRegistration': [USERS, 'proof: "x"'],
  'Mutation.addPasskey': [USERS, 'response: {}'],
  'Mutation.renamePasskey': [SELF, 'id: $passkey, name: "x"'],
  'Mutation.removePasskey': [SELF, 'id: $passkey'],
  'Mutation.startPasskeyLogin': [ANYONE],
  'Mutation.loginWithPasskey': [ANYONE, 'response: {}'],
};

export const nestedFields = {
  // A reader gets null.
  'User.passkeys': [SELF_OR_READERS, 'user(id: $user) { passkeys { id } }'],
};

export const placeholders = {
  passkey: async ({ owner }) => (await addPasskey(await owner())).id,
};
