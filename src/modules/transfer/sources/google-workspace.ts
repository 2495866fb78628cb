import type { Source } from './source.js';

export const googleWorkspace: Source = {
  name: 'google-workspace',
  title: 'Google Workspace',
  recognises: ({ names }) => names.some((name) => / \[(Required|READ ONLY|UPLOAD ONLY)]$/i.test(name)),
  columns: { '2sv Enrolled': 'hasSecondFactor', 'Work Address': 'address' },
  fallbacks: { 'Work Phone': 'phone', 'Home Phone': 'phone', 'Home Address': 'address' },
  attributes: '2svEnforced',
  dropped: /^(passwordhashfunction|changepasswordatnextsignin|newstatus|newprimaryemail|.*usage|.*storage.*)$/,

  reshape(row) {
    row.change('Password', (password) => password.replace(/^\*+$/, ''));
    // The other values are Suspended, with or without a reason, and Archived.
    row.change('Status', (status) => status.toLowerCase() === 'active');
    if (row.get('Status') === '') row.remarks.push('lacksStatus');
  },
};
