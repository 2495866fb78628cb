import { createHash } from 'node:crypto';
import { expect, test } from '@jest/globals';
import bcrypt from 'bcrypt';
import { sharedApp } from '../../support/app.js';
import { ERRORS, PASSWORD, uniqueEmail } from '../../support/client.js';
import { importText } from '../../support/transfer.js';

const t = sharedApp();
const bytes = (length: number) => createHash('shake256', { outputLength: length }).update('made up').digest();
const [hex, base64] = (['hex', 'base64'] as const).map(
  (encoding) => (length: number) => bytes(length).toString(encoding),
);
const after = (start: string, length: number) =>
  Buffer.concat([Buffer.from(start, 'hex'), bytes(length)]).toString('base64');
const BCRYPT = bcrypt.hashSync(PASSWORD, 4);

/** Imports one user from a file and one through the API. */
async function importBothWays(fields: object) {
  const emails = [uniqueEmail(), uniqueEmail()];
  const file = await importText(t, JSON.stringify({ email: emails[0], ...fields }));
  const { userErrors } = await t.admin.ask(
    `mutation ($users: [ImportUserInput!]!) { importUsers(users: $users) { ${ERRORS} } }`,
    { users: [{ email: emails[1], ...fields }] },
  );
  const opens = (password: string) =>
    Promise.all(emails.map(async (email) => (await t.stranger.tryLogin(email, password)).user !== null));
  return { reasons: [...file.problems, ...userErrors.map(({ message }) => message)], opens };
}

test.each([
  ['better-auth scrypt', `${hex(16)}:${hex(64)}`.toUpperCase()],
  ['ASP.NET Identity', after('01000000070000271000000010', 48)],
  ['WordPress bcrypt', `$wp${BCRYPT.slice(0, 50)}`],
  ['phpass', `$S$D${hex(25)}`],
  ['bcrypt', ` "${BCRYPT}" `],
  ['PBKDF2', `pbkdf2:sha256:600000$salt$${hex(32)}`],
  ['scrypt', `scrypt:32768:8:1$salt$${hex(64)}`],
  ['crypt', `$6$rounds=5000$salt$${hex(20)}`],
  ['LDAP or Spring Security', `{SMD5}${base64(24)}`],
  ['LDAP or Spring Security', `{sha256}${hex(40)}`],
  ['MySQL', `*${hex(20).toUpperCase()}`],
  ['Django', `sha1$salt$${hex(20)}`],
  ['hex', `0x${hex(20).toUpperCase()}`],
  ['hex', `${hex(16)}:salt`],
  ['base64', base64(16)],
  ['base64', `salt:${base64(24)}`],
  ['hex', hex(16).match(/../g).join('-')],

  ['MySQL', hex(8)],
  ['base64', base64(20)],
  ['base64', base64(48)],
  ['base64', `${base64(64)}.${base64(10)}`],
])('a hash of the kind %s is refused by that name, and is a password only as plainPassword', async (kind, text) => {
  for (const field of ['password', 'passwordHash']) {
    const { reasons, opens } = await importBothWays({ [field]: text });
    expect(reasons).toEqual(Array(2).fill(expect.stringContaining(`(${kind})`)));
    expect(await opens(text)).toEqual([false, false]);
  }
  expect(await (await importBothWays({ plainPassword: text })).opens(text)).toEqual([true, true]);
});

test.each([
  `${hex(16)}:${hex(64)}`,
  after('01000000010000271000000010', 48),
  after('00', 48),
  `$wp${BCRYPT}`,
  `$P$B${hex(14)}a0`,
  `{SSHA}${base64(24)}`,
])('%s is taken as a hash, and its text opens nothing', async (password) => {
  const { reasons, opens } = await importBothWays({ password });
  expect([reasons, await opens(password)]).toEqual([[], [false, false]]);
});

test.each(['', '{bcrypt}', '{CRYPT}'])('bcrypt behind %j is verified, and its text opens nothing', async (prefix) => {
  const { opens } = await importBothWays({ password: prefix + BCRYPT });
  expect([await opens(prefix + BCRYPT), await opens(PASSWORD)]).toEqual([
    [false, false],
    [true, true],
  ]);
});

test.each([
  'Tr0ub4dor&3',
  '$uper$ecret-7',
  'kX9:mP2{vL7}qR4=',
  '0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f',
  'Seven Lakes and 7 mountains, far away from any road',
])('%s is a plain password', async (password) => {
  expect(await (await importBothWays({ password })).opens(password)).toEqual([true, true]);
});

test("Django's mark for a missing password does not become one", async () => {
  const password = `!${'Zq7x'.repeat(10)}`;
  expect(await (await importBothWays({ password })).opens(password)).toEqual([false, false]);
});
