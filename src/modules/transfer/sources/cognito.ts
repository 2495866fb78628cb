import { z } from 'zod';
import { wholeObject } from '../file/formats/json-object.js';
import type { Source } from './source.js';
import { sourceMessages } from './source.messages.js';

const attribute = z.object({ Name: z.string(), Value: z.string().default('') });
const identity = z.object({ providerName: z.string(), userId: z.string() });

export const cognito: Source = {
  name: 'cognito',
  title: 'AWS Cognito',
  recognises: ({ has }) =>
    has('cognito:username') ||
    (has('Username') && ['Attributes UserStatus', 'Attributes UserCreateDate', 'UserAttributes'].some(has)),
  hasBackslashes: true,
  columns: {
    sub: 'id',
    'cognito:username': 'username',
    'cognito:mfa_enabled': 'hasSecondFactor',
    UserCreateDate: 'createdAt',
    UserLastModifiedDate: 'updatedAt',
  },
  fallbacks: { preferred_username: 'username' },
  // UserStatus is how far a sign-up has come.
  attributes: 'UserStatus',
  handled: 'Attributes UserAttributes MFAOptions UserMFASettingList',
  dropped: /^preferredmfasetting$/,
  warning: sourceMessages.noSecondFactors('Cognito'),

  reshape(row) {
    const attributes = ['Attributes', 'UserAttributes'].flatMap((name) => row.list(name, attribute));
    for (const { Name, Value } of attributes) if (Name !== 'updated_at') row.set(Name, Value);

    const identities = row.list('identities', identity);
    row.set(
      'identities',
      identities.map(({ providerName, userId }) => ({
        provider: providerName.toLowerCase().replace('signinwith', ''),
        subject: userId,
      })),
    );
    // Cognito makes up a username for whoever signs in by email, or through a provider.
    const isMadeUp = row.get('Username') === row.get('sub') || row.get('UserStatus') === 'EXTERNAL_PROVIDER';
    if (isMadeUp && row.get('email')) row.set('Username', '');
    row.change(
      'address',
      (address) => (wholeObject(address) as { formatted?: string } | undefined)?.formatted ?? address,
    );

    if (/^(ARCHIVED|COMPROMISED)$/.test(row.get('UserStatus'))) row.set('blocked', true);
    if (['MFAOptions', 'UserMFASettingList'].some((name) => row.list(name, z.unknown()).length > 0))
      row.set('cognito:mfa_enabled', true);
  },
};
