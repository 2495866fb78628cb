import { z } from 'zod';
import type { Source } from './source.js';

const identity = z.object({ provider: z.string(), user_id: z.coerce.string(), connection: z.string().optional() });
const factor = z.object({ totp: z.object({ secret: z.string() }).optional() });

export const auth0: Source = {
  name: 'auth0',
  title: 'Auth0',
  recognises: ({ has }) =>
    ['_id.$oid passwordHash', 'user_id email_verified', 'user_id identities', 'logins_count', 'mfa_factors'].some(has),
  handled: 'multifactor mfa_factors guardian_authenticators',
  dropped: /^(lastpasswordreset|passwordsetdate|blockedfor|multifactorlastmodified|identities\d)/,

  reshape(row) {
    const identities = row
      .list('identities', identity)
      .filter(({ provider }) => !['auth0', 'email', 'sms'].includes(provider));
    row.set(
      'identities',
      identities.map(({ provider, user_id: subject }) => ({ provider: provider.replace('-oauth2', ''), subject })),
    );

    const secret = row.list('mfa_factors', factor).find(({ totp }) => totp)?.totp?.secret;
    if (secret) row.set('totpSecret', secret);
    if (['multifactor', 'mfa_factors', 'guardian_authenticators'].some((name) => !['', '[]'].includes(row.get(name))))
      row.set('hasSecondFactor', true);
    // Auth0 gives the email as the name of someone who has none.
    row.change('name', (name) => (name === row.get('email') ? '' : name));
  },
};
