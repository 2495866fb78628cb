import { firebaseHash } from '../../users/passwords/kinds/firebase.js';
import { pbkdf2Hash } from '../../users/passwords/kinds/pbkdf2.js';
import type { Source } from './source.js';
import { sourceMessages } from './source.messages.js';

const base64Of = (text: string, encoding: BufferEncoding): string => Buffer.from(text, encoding).toString('base64');

/** The digests that do not say by themselves how they were made. Two of them look like Django's, and are not. */
function hashOf(digest: string, hasher: string): string {
  const [first = '', second = '', salt = '', key = '', rounds, memoryCost] = digest.split('$');
  if (hasher === 'pbkdf2_sha256') return pbkdf2Hash('sha256', second, salt, key);
  if (hasher === 'pbkdf2_sha1') return pbkdf2Hash('sha1', second, base64Of(salt, 'utf8'), base64Of(key, 'hex'));
  if (hasher !== 'scrypt_firebase') return digest;
  return firebaseHash(first, second, {
    signerKey: salt,
    saltSeparator: key,
    rounds: Number(rounds),
    memoryCost: Number(memoryCost),
  });
}

export const clerk: Source = {
  name: 'clerk',
  title: 'Clerk',
  recognises: ({ has }) => has('primary_email_address') && ['verified_email_addresses', 'password_hasher'].some(has),
  columns: {
    primary_email_address: 'email',
    primary_phone_number: 'phone',
    public_metadata: 'appMetadata',
    unsafe_metadata: 'userMetadata',
  },
  handled: 'password_hasher',
  // A user can read their own metadata here.
  dropped: /^privatemetadata/,
  warning: sourceMessages.noStatus('Clerk'),

  reshape(row) {
    const verified = row.get('verified_email_addresses').toLowerCase().split('|');
    const email = row.get('primary_email_address').toLowerCase();
    row.set('emailVerified', email !== '' && verified.includes(email));
    row.change('password_digest', (digest) => hashOf(digest, row.get('password_hasher')));
  },
};
