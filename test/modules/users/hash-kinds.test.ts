import { expect, jest, test } from '@jest/globals';
import bcrypt from 'bcrypt';
import { hashRule, matchesHash } from '../../../src/modules/users/passwords/hashes.js';
import { firebaseHash } from '../../../src/modules/users/passwords/kinds/firebase.js';
import { withKey } from '../../../src/modules/users/passwords/kinds/keyed.js';
import { pbkdf2Hash } from '../../../src/modules/users/passwords/kinds/pbkdf2.js';
import { Passwords } from '../../../src/modules/users/passwords/passwords.js';

const base64 = (text: string, encoding: BufferEncoding = 'utf8') => Buffer.from(text, encoding).toString('base64');

const FIREBASE = {
  signerKey: 'jxspr8Ki0RYycVU8zykbdLGjFQ3McFUH0uiiTvC8pVMXAn210wjLNmdZJzxUECKbm0QsEmYUSDzZvpjeJ9WmXA==',
  saltSeparator: 'Bw==',
  rounds: 8,
  memoryCost: 14,
};
const firebaseWith = (more = {}) =>
  firebaseHash(
    'lSrfV15cpx95/sZS2W9c9Kp6i/LVgQNDNC/qzrCnh1SAyZvqmZqAjTdn3aoItz+VHjoZilo78198JAdRuid5lQ==',
    '42xEC+ixf3L2lw==',
    { ...FIREBASE, ...more },
  );
const SSHA = '{SSHA}DkMTwBl+a/3DQTxCYEApdUtNXGgdUac3';

test.each([
  ['the README of firebase/scrypt', 'user1password', firebaseWith()],
  ["phpass's own test", 'test12345', '$P$9IQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0'],
  ['a public WordPress 6.8 site', 'admin', '$wp$2y$10$Q1xinFjrZeLWJBvxviIL6u834Fu.evIEFHAUVisQ5O.w9Dm0sMdES'],
  ["ASP.NET's tests, version 2", 'my password', 'AAABAgMEBQYHCAkKCwwNDg+ukCEMDf0yyQ29NYubggHIVY0sdEUfdyeM+E1LtH1uJg=='],
  ["ASP.NET's tests, SHA-1", 'my password', 'AQAAAAAAAAD6AAAAEAhftMyfTJylOlZT+eEotFXd1elee8ih5WsjXaR3PA9M'],
  [
    "ASP.NET's tests, SHA-256",
    'my password',
    'AQAAAAEAACcQAAAAEAABAgMEBQYHCAkKCwwNDg+yWU7rLgUwPZb1Itsmra7cbxw2EFpwpVFIEtP+JIuUEw==',
  ],
  ["ASP.NET's tests, SHA-512", 'my password', 'AQAAAAIAAAAyAAAAEOMwvh3+FZxqkdMBz2ekgGhwQ4B6pZWND6zgESBuWiHw'],
  [
    'RFC 6070',
    'password',
    pbkdf2Hash('sha1', 4096, base64('salt'), base64('4b007901b765489abead49d926f721d065a429c1', 'hex')),
  ],
  [
    'a public Keycloak realm',
    'password',
    pbkdf2Hash('sha256', 27500, 'P5rtFkGtPfoaryJ6PizUJw==', 'JsfNbCOIdZUbyBJ+BT+VoGI91Ec2rWLOvkLPDaX8e9k='),
  ],
  [
    "Argon2's reference",
    'password',
    '$argon2id$v=19$m=65536,t=2,p=1$c29tZXNhbHQ$CTFhFdXPJO1aFaMaO6Mm5c8y7cJHAph8ArZWb2GRPPc',
  ],
  [
    "better-auth 1.7's own hasher",
    'ﬁne grüße',
    'a22a21fdc996bbf98320a76911e043ef:b485d64d5f5792755d5a2b58e0a6126f1add3d0d1ee15621822e34e4b5585f209c83b87584e6d55de8cf5a0ca87782f1fc00f2c1fab3f346bed4e59c20f08c7e',
  ],
  ["OpenLDAP's guide", 'secret', SSHA],
  ["OpenLDAP's pw-sha2", 'secret', '{SHA256}K7gNU3sdo+OL0wNhqoVWhr3g6s1xYv72ol/pe/Unols='],
  ['bcrypt with a pepper', 'secret', withKey(Buffer.from('pepper'), bcrypt.hashSync('secretpepper', 4))],
])('a hash from %s takes its password, and no other', async (_, password, hash) => {
  expect(hashRule(hash)).toBe(hash);
  expect(await Promise.all([password, `${password}x`, '', hash].map((each) => matchesHash(each, hash)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test.each([
  ['phpass', '$P$HIQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0'],
  ['Firebase', firebaseWith({ memoryCost: 18 })],
  ['a long PBKDF2 key', pbkdf2Hash('sha1', 2_000_000, 'c2FsdA', base64('k'.repeat(64)))],
  ['ASP.NET', base64(`01000000017fffffff00000010${'ab'.repeat(48)}`, 'hex')],
  ['WordPress', `$wp$2y$17$${'.'.repeat(53)}`],
])('%s has a limit of cost', (_, hash) => {
  expect(hashRule(hash).text.en).toContain('cost');
});

test('a key that is too short to tell passwords apart is no hash', () => {
  for (const hash of [
    pbkdf2Hash('sha256', 1, 'c2FsdA', 'AA'),
    base64(`0100000001000000010000002f${'ab'.repeat(48)}`, 'hex'),
  ])
    expect(hashRule(hash).text.en).toContain('Use a whole hash');
});

test('a wrong password for a quick hash costs the same bcrypt work as one for nobody', async () => {
  const passwords = new Passwords(5, { complete: async (hash) => hash });
  const compare = jest.spyOn(bcrypt, 'compare');
  for (const hash of [SSHA, null]) expect(await passwords.verify('wrong', hash)).toBe(false);
  expect(compare.mock.calls.map(([, hash]) => hash.slice(0, 7))).toEqual(['$2b$05$', '$2b$05$']);
});
