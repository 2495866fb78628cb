import type { Source } from './source.js';
import { sourceMessages } from './source.messages.js';

export const entra: Source = {
  name: 'entra',
  title: 'Microsoft Entra',
  recognises: ({ has }) => has('userPrincipalName'),
  columns: {
    ...{
      mail: 'email',
      objectId: 'id',
      accountEnabled: 'status',
      displayName: 'fullName',
      streetAddress: 'street',
      state: 'region',
    },
    ...{
      createdDateTime: 'createdAt',
      deletedDateTime: 'deletedAt',
      'signInActivity.lastSignInDateTime': 'lastLoginAt',
    },
  },
  fallbacks: { userPrincipalName: 'email', telephoneNumber: 'phone', businessPhones: 'phone' },
  // The last are Entra's own logins, and not accounts at a provider.
  attributes: 'invitationState externalUserState externalUserStateChangeDateTime onPremisesSyncEnabled identities',
  dropped: /password|token|^odata/,
  dateOrder: 'mdy',
  warning: sourceMessages.noSecondFactors('Entra'),

  reshape(row) {
    // A guest's name in the tenant is no address.
    row.change('userPrincipalName', (name) => (name.includes('#EXT#') ? '' : name));
    row.change('businessPhones', (list) => /^\["(.*?)"/.exec(list)?.[1] ?? list.replace('[]', ''));
    if (row.get('accountEnabled') === '') row.remarks.push('lacksStatus');
  },
};
