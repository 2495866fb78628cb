import { Secret } from 'otpauth';
import { z } from 'zod';
import { pbkdf2Hash } from '../../users/passwords/kinds/pbkdf2.js';
import { parsedJson } from '../file/formats/json-object.js';
import { Row } from './row.js';

/** Since Keycloak 8, the two parts of a credential are JSON inside a string. Before, they were its own fields. */
const inner = z.string().transform(parsedJson).pipe(z.looseObject({})).default({});
const credential = z
  .looseObject({ type: z.string(), secretData: inner, credentialData: inner })
  .transform(({ secretData, credentialData, ...own }) => ({
    ...own,
    ...secretData,
    ...credentialData,
    isPlain: !('value' in secretData),
  }))
  .pipe(
    z.object({
      type: z.string(),
      isPlain: z.boolean(),
      value: z.string().default(''),
      hashedSaltedValue: z.string().optional(),
      salt: z.string().nullish(),
      algorithm: z.string().default(''),
      hashIterations: z.number().default(0),
      additionalParameters: z.record(z.string(), z.array(z.string())).nullish(),
      subType: z.string().default('totp'),
      secretEncoding: z.string().nullish(),
      digits: z.number().default(6),
      period: z.number().default(30),
    }),
  );

type Credential = z.infer<typeof credential>;

/** Any other type counts as a second factor, since extensions add their own, as for SMS. */
const NO_SECOND_FACTOR = /^(password|password-history|kerberos|webauthn-passwordless|recovery-authn-codes)$/;

const unpadded = (base64: string): string => base64.replace(/=+$/, '');

function hashOf({
  value,
  hashedSaltedValue: key = value,
  salt,
  algorithm,
  hashIterations,
  additionalParameters,
}: Credential): string {
  if (algorithm.startsWith('pbkdf2'))
    return pbkdf2Hash(algorithm.slice('pbkdf2-'.length) || 'sha1', hashIterations, salt ?? '', key);
  // An extension, such as the one for bcrypt, stores the whole hash.
  if (algorithm !== 'argon2') return key;
  const {
    type: [type = 'id'] = [],
    version: [version] = [],
    memory: [memory = ''] = [],
    parallelism: [lanes = ''] = [],
  } = additionalParameters ?? {};
  return `$argon2${type}$v=${version === '1.0' ? 16 : 19}$m=${memory},t=${hashIterations},p=${lanes}$${unpadded(salt ?? '')}$${unpadded(key)}`;
}

function totpOf({
  value,
  hashedSaltedValue: key = value,
  secretEncoding,
  algorithm,
  digits,
  period,
}: Credential): string {
  const secret = secretEncoding === 'BASE32' ? key : Secret.fromUTF8(key).base32;
  return `otpauth://totp/imported?secret=${secret}&algorithm=${algorithm.replace('Hmac', '') || 'SHA1'}&digits=${digits}&period=${period}`;
}

export function readKeycloakCredentials(row: Row): void {
  const credentials = row.list('credentials', credential);
  const password = credentials.find(({ type }) => type === 'password');
  // A realm file that was written by hand has the password itself.
  if (password?.isPlain && password.hashedSaltedValue === undefined) row.set('plainPassword', password.value);
  else if (password) row.set('passwordHash', hashOf(password));

  const factors = credentials.filter(({ type }) => !NO_SECOND_FACTOR.test(type));
  const totp = factors.find(({ type, subType }) => /^t?otp$/.test(type) && subType === 'totp');
  if (totp) row.set('totpSecret', totpOf(totp));
  if (factors.length > 0) row.set('totp', true);
  if ((totp && factors.length > 1) || credentials.some(({ type }) => type === 'webauthn-passwordless'))
    row.remarks.push('otherCredentials');
}
