import { z } from 'zod';
import type { Source } from './source.js';

const identity = z.object({
  provider: z.string(),
  provider_id: z.string().optional(),
  id: z.string().optional(),
  email: z.string().nullish(),
});
const factor = z.object({ status: z.string() });

export const supabase: Source = {
  name: 'supabase',
  title: 'Supabase',
  recognises: ({ has }) =>
    ['raw_user_meta_data', 'raw_app_meta_data', 'aud email_confirmed_at', 'encrypted_password email_confirmed_at'].some(
      has,
    ),
  handled: 'factors',
  // Its `role` is one of PostgreSQL's.
  dropped: /token|sentat$|^(role|aud|instanceid|emailchange.*|phonechange)$/,

  reshape(row) {
    const identities = row
      .list('identities', identity)
      .filter(({ provider }) => !['email', 'phone'].includes(provider));
    row.set(
      'identities',
      identities.map(({ provider, provider_id, id, email }) => ({ provider, subject: provider_id ?? id, email })),
    );
    if (row.list('factors', factor).some(({ status }) => status === 'verified')) row.set('hasSecondFactor', true);
  },
};
