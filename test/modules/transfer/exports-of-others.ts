// Made-up people in the shapes of other products' exports.
import { createCipheriv, createHash, pbkdf2Sync, scryptSync } from 'node:crypto';
import bcrypt from 'bcrypt';
import { stringify } from 'csv-stringify/sync';
import { zipSync } from 'fflate';
import { PASSWORD } from '../../support/client.js';

export const UUID = '7d1c5a52-3f0e-4b8a-9c44-2e6b1f0a9d31';
export const BCRYPT = bcrypt.hashSync(PASSWORD, 4);
export const CREATED = '2022-05-04T10:20:30.000Z';
export const MILLISECONDS = Date.parse(CREATED);
export const [ANA, BO] = ['ana@example.com', 'bo@example.com'];

const SALT = Buffer.from('sixteen bytes ..');
const SIGNER_KEY = Buffer.alloc(64, 'signer');

export const csv = (...rows: object[]) =>
  stringify(rows, { header: true, columns: [...new Set(rows.flatMap(Object.keys))], cast: { boolean: String } });

export const keycloakPassword = {
  type: 'password',
  secretData: JSON.stringify({
    value: pbkdf2Sync(PASSWORD, SALT, 100, 64, 'sha256').toString('base64'),
    salt: SALT.toString('base64'),
  }),
  credentialData: JSON.stringify({ hashIterations: 100, algorithm: 'pbkdf2-sha256', additionalParameters: {} }),
};

export const FIREBASE = {
  config: `hash_config {\n  algorithm: SCRYPT,\n  base64_signer_key: ${SIGNER_KEY.toString('base64')},\n  base64_salt_separator: Bw==,\n  rounds: 2,\n  mem_cost: 4,\n}`,
  signerKey: SIGNER_KEY,
  salt: SALT.toString('base64'),
  hash: createCipheriv(
    'aes-256-ctr',
    scryptSync(PASSWORD, Buffer.concat([SALT, Buffer.of(7)]), 32, { N: 16, r: 2 }),
    Buffer.alloc(16),
  )
    .update(SIGNER_KEY)
    .toString('base64'),
};

export const CLERK_PBKDF2 = `pbkdf2_sha256$100$${SALT.toString('base64')}$${pbkdf2Sync(PASSWORD, SALT, 100, 32, 'sha256').toString('base64')}`;
export const ASPNET = Buffer.concat([Buffer.of(0), SALT, pbkdf2Sync(PASSWORD, SALT, 1000, 32, 'sha1')]).toString(
  'base64',
);
export const SSHA512 = `{SSHA512}${Buffer.concat([createHash('sha512').update(PASSWORD).update(SALT).digest(), SALT]).toString('base64')}`;
export const BETTER_AUTH = `${SALT.toString('hex')}:${scryptSync(PASSWORD, SALT.toString('hex'), 64, { N: 16384, r: 16, maxmem: 2 ** 26 }).toString('hex')}`;

export const LDIF = `version: 1
# The whole tree

dn: dc=example,dc=com
objectClass: domain

dn: uid=ana,dc=example,dc=com
objectClass: inetOrgPerson
uid: ana
cn: Anaïs Roux
givenName:: ${Buffer.from('Anaïs').toString('base64')}
sn: Roux
mail: ${ANA}
mail: second@example.com
jpegPhoto:: /9j/4AAQ
postalAddress: Rue 1 $ 1200 Genève
l: Genève
userPassword:: ${Buffer.from(SSHA512).toString('base64').replace(/.{60}/g, '$&\n ')}
entryUUID: ${UUID}
createTimestamp: 20220504102030Z

dn: cn=Bo,dc=example,dc=com
objectClass: user
cn: Bo
sAMAccountName: bo.b
mail: ${BO}
userAccountControl: 514

dn: cn=cooks,dc=example,dc=com
objectClass: groupOfNames
cn: cooks
member: UID=ana, dc=example,dc=com
`;

/** An .xlsx file whose one sheet has these rows. A number with the style 1 is a date. */
export function workbook(rows: string) {
  const [main, relations] = ['spreadsheetml/2006/main', 'officeDocument/2006/relationships'].map(
    (path) => `http://schemas.openxmlformats.org/${path}`,
  );
  const files = {
    'xl/workbook.xml': `<workbook xmlns="${main}" xmlns:r="${relations}"><sheets><sheet name="People" sheetId="1" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${relations}/worksheet" Target="sheet.xml"/><Relationship Id="b" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    'xl/sheet.xml': `<worksheet xmlns="${main}"><sheetData>${rows}</sheetData></worksheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, Buffer.from(xml)]))));
}

export const textCell = (place: string, text: string) => `<c r="${place}" t="inlineStr"><is><t>${text}</t></is></c>`;
