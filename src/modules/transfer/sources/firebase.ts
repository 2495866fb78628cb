import { z } from 'zod';
import { firebaseHash, type FirebaseParameters } from '../../users/passwords/kinds/firebase.js';
import { FileError } from '../file/file-error.js';
import { Row } from './row.js';
import type { Source } from './source.js';
import { sourceMessages } from './source.messages.js';

const PROVIDERS = ['google', 'facebook', 'twitter', 'github'];
const HEADER = [
  ...['localId', 'email', 'emailVerified', 'passwordHash', 'salt', 'displayName', 'photoUrl'],
  ...PROVIDERS.flatMap((provider) => ['Id', 'Email', 'Name', 'Photo'].map((part) => provider + part)),
  ...['createdAt', 'lastSignedInAt', 'phoneNumber', 'disabled', 'customAttributes'],
];
/** What an account without the right to see hashes is given: "REDACTED". */
const REDACTED = 'UkVEQUNURUQ=';

const providerInfo = z.object({ providerId: z.string(), rawId: z.string(), email: z.string().optional() });

function parametersIn(config: string): FirebaseParameters {
  const valueOf = (name: string): string =>
    new RegExp(`\\b${name}"?\\s*[:=]\\s*"?([\\w+/=-]*)`).exec(config)?.[1] ?? '';
  const parameters = {
    signerKey: valueOf('base64_signer_key'),
    saltSeparator: valueOf('base64_salt_separator'),
    rounds: Number(valueOf('rounds')),
    memoryCost: Number(valueOf('mem_cost')),
  };
  if (valueOf('algorithm') === 'SCRYPT' && parameters.signerKey && parameters.rounds && parameters.memoryCost)
    return parameters;
  throw new FileError(sourceMessages.badHashConfig);
}

function identitiesOf(row: Row): object[] {
  const ofJson = row.list('providerUserInfo', providerInfo).map(({ providerId, rawId, email }) => ({
    provider: providerId.replace(/\.com$|^oidc\./, ''),
    subject: rawId,
    email,
  }));
  const ofCsv = PROVIDERS.map((provider) => ({
    provider,
    subject: row.get(`${provider}Id`),
    email: row.get(`${provider}Email`),
  }));
  return [...ofJson, ...ofCsv].filter(({ provider, subject }) => subject && !['password', 'phone'].includes(provider));
}

export const firebase: Source = {
  name: 'firebase',
  title: 'Firebase',
  recognises: ({ has }) => has('localId'),
  headerless: {
    header: HEADER,
    restFrom: HEADER.length - 1,
    fits: (cells) =>
      cells.length >= 25 && /^(true|false)$/i.test(cells[2] ?? '') && /^(\d{13})?$/.test(cells[23] ?? ''),
  },
  columns: { displayName: 'fullName', customAttributes: 'appMetadata' },
  handled: ['salt', 'providerUserInfo', 'mfaInfo', ...HEADER.slice(7, 23)].join(' '),
  takes: 'hashConfig',
  warning: sourceMessages.noSecondFactors('Firebase'),

  prepare({ hashConfig }) {
    const parameters = hashConfig === undefined ? null : parametersIn(hashConfig);
    return (row) => {
      row.change('passwordHash', (hash) => {
        if (hash === REDACTED) row.remarks.push('lacksPassword');
        else if (parameters) return firebaseHash(hash, row.get('salt'), parameters);
        else throw new FileError(sourceMessages.needsHashConfig);
        return '';
      });
      row.change('customAttributes', (claims) => claims.replace(/[,;\t]+$/, ''));
      row.set('identities', identitiesOf(row));
      if (row.list('mfaInfo', z.unknown()).length > 0) row.set('hasSecondFactor', true);
    };
  },
};
