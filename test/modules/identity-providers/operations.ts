import { ADMIN, ANYONE, SELF, SELF_OR_READERS, USERS } from '../../support/callers.js';
import { addProvider, linkIdentity, newPerson } from './support.js';

const CLAIM = 'code: "x", codeVerifier: "x"';

export const operations = {
  'Query.providerRedirectUrl': [ANYONE, 'slug: "acme"'],
  'Query.loginProviders': [ANYONE],
  'Query.identityProvider': [ADMIN, 'id: $user'],
  'Query.identityProviders': [ADMIN],
  'Mutation.createIdentityProvider': [ADMIN, 'input: {slug: "", name: "", kind: OIDC, clientId: ""}'],
  'Mutation.updateIdentityProvider': [ADMIN, 'id: $user, input: {}'],
  'Mutation.deleteIdentityProvider': [ADMIN, 'id: $user'],
  'Mutation.loginWithProvider': [ANYONE, CLAIM],
  'Mutation.linkIdentity': [USERS, `${CLAIM}, proof: "x"`],
  'Mutation.unlinkIdentity': [SELF, 'id: $identity'],
};

export const nestedFields = {
  'User.identities': [SELF_OR_READERS, 'user(id: $user) { identities { id } }'],
};

export const placeholders = {
  async identity({ admin, owner }) {
    const provider = await addProvider(admin);
    return (await linkIdentity(await owner(), await provider.claim(newPerson()))).identity.id;
  },
};
