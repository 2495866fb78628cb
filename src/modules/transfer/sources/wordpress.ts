import type { Source } from './source.js';

export const wordPress: Source = {
  name: 'wordpress',
  title: 'WordPress',
  recognises: ({ has }) => has('user_login') && ['user_pass', 'user_registered', 'user_nicename'].some(has),
  // A network of sites has `spam` and `deleted` too.
  columns: {
    user_pass: 'passwordHash',
    user_registered: 'createdAt',
    display_name: 'fullName',
    user_status: 'blocked',
    spam: 'blocked',
    deleted: 'blocked',
  },
  dropped: /^(useractivationkey|sessiontokens)$/,
  timeZone: 'UTC',

  reshape(row) {
    row.change('user_status', (status) => (/^\d+$/.test(status) ? Number(status) > 0 : status));
    row.change('user_registered', (time) => (time.startsWith('0000') ? '' : time));
  },
};
