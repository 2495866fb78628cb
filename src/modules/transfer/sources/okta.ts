import type { Source } from './source.js';
import { sourceMessages } from './source.messages.js';

/** Someone who is STAGED has never been let in, where someone PROVISIONED only has yet to choose a password. */
const LIVE = ['ACTIVE', 'PROVISIONED', 'RECOVERY', 'PASSWORD_EXPIRED'];
const SHUT_OUT = ['STAGED', 'SUSPENDED', 'DEPROVISIONED', 'LOCKED_OUT'];

export const okta: Source = {
  name: 'okta',
  title: 'Okta',
  recognises: ({ has }) =>
    has('profile.login') || (has('login') && ['secondEmail', 'primaryPhone', 'honorificPrefix'].some(has)),
  columns: { displayName: 'fullName', lastUpdated: 'updatedAt', streetAddress: 'street', state: 'region' },
  fallbacks: { primaryPhone: 'phone' },
  attributes: 'activated statusChanged transitioningToStatus',
  dropped: /^(links|credentials|typeid$|passwordchanged$)/,
  warning: sourceMessages.noSecondFactors('Okta'),

  reshape(row) {
    row.change('status', (status) => LIVE.includes(status) || (SHUT_OUT.includes(status) ? false : status));
    if (row.get('status') === '') row.remarks.push('lacksStatus');
  },
};
