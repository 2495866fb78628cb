import { withKey } from '../../users/passwords/kinds/keyed.js';
import type { Source } from './source.js';

export const devise: Source = {
  name: 'devise',
  title: 'Devise',
  recognises: ({ has }) =>
    has('encrypted_password') &&
    ['reset_password_token', 'remember_created_at', 'sign_in_count', 'confirmed_at', 'locked_at', 'unlock_token'].some(
      has,
    ),
  columns: {
    confirmed_at: 'emailVerifiedAt',
    current_sign_in_at: 'lastLoginAt',
    otp_required_for_login: 'hasSecondFactor',
  },
  // Devise's last sign-in is the one before the current.
  attributes: 'last_sign_in_at',
  // devise-two-factor encrypts its secrets with a key of the app's.
  dropped: /token$|^(resetpassword|remember|confirmationsent|failedattempts|consumedtimestep|(encrypted)?otp)/,
  takes: 'pepper',
  timeZone: 'UTC',

  prepare:
    ({ pepper }) =>
    (row) => {
      if (pepper) row.change('encrypted_password', (hash) => withKey(Buffer.from(pepper), hash));
      if (!row.get('current_sign_in_at') && row.get('last_sign_in_at'))
        row.set('current_sign_in_at', row.get('last_sign_in_at'));
    },
};
