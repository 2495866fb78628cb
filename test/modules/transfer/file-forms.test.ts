import { pbkdf2Sync } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { hash as argon2 } from '@node-rs/argon2';
import bcrypt from 'bcrypt';
import iconv from 'iconv-lite';
import { Dates } from '../../../src/modules/transfer/file/dates.js';
import { sharedApp } from '../../support/app.js';
import { PASSWORD, problems } from '../../support/client.js';
import { importedUsers, importText, removeImported } from '../../support/transfer.js';

const t = sharedApp();
beforeEach(() => removeImported(t));

const BCRYPT = bcrypt.hashSync(PASSWORD, 4);
const PBKDF2 = `pbkdf2_sha256$1000$somesalt$${pbkdf2Sync(PASSWORD, 'somesalt', 1000, 32, 'sha256').toString('base64')}`;
const UUID = '5b1f0c1e-8a55-4c0b-9d0e-3f2a6d7c8b90';

describe('a file as people save it', () => {
  const CLEAN = `email,first_name,last_name,country,address,status,created_at
ana@example.com,Anaïs,Null,NA,"Rue 1, Genève",active,2023-03-14T00:00:00Z
bo@example.com,,"O""Neil",CH,"two
lines",inactive,2024-04-03T00:00:00Z
`;
  const USERS = [
    {
      email: 'ana@example.com',
      firstName: 'Anaïs',
      lastName: 'Null',
      country: 'NA',
      address: 'Rue 1, Genève',
      status: 'ACTIVE',
      createdAt: '2023-03-14T00:00:00.000Z',
    },
    {
      email: 'bo@example.com',
      firstName: null,
      lastName: 'O"Neil',
      country: 'CH',
      address: 'two\nlines',
      status: 'INACTIVE',
      createdAt: '2024-04-03T00:00:00.000Z',
    },
  ];
  const separated = (by: string) => CLEAN.replace(/,(?! )/g, by);
  const dated = (first: string, second: string) =>
    CLEAN.replace('2023-03-14T00:00:00Z', first).replace('2024-04-03T00:00:00Z', second);

  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\uFEFF${CLEAN}`,
      'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'UTF-16 without a mark': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      gzip: gzipSync(CLEAN),
      semicolons: separated(';'),
      tabs: separated('\t'),
      'a sep line': `sep=|\n${separated('|')}`,
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      'CR, and none at the end': CLEAN.trim().replaceAll('\n', '\r'),
      'a title and blank rows': `Email, "as of" March\n\n${CLEAN.replace('\nbo', '\n,,,\n\nbo')}\n`,
      padding: separated(' , '),
      'other headers': CLEAN.replace(
        /.*/,
        'E-Mail,Given Name,SURNAME,Country Code,Postal address,Is active?,Date Joined',
      ),
      'yes and FALSE': CLEAN.replace('inactive', 'FALSE').replace('active', 'yes'),
      'country names': CLEAN.replace(',NA,', ',Namibia,').replace(',CH,', ',Schweiz,'),
      'days first': dated('14/03/2023', '03/04/2024'),
      'months first': dated('3/14/23', '4/3/2024 12:00 AM'),
      'a JSON list': JSON.stringify(USERS, null, 2),
      'a wrapped list': JSON.stringify({ total: 2, users: USERS, next: { page: null } }),
      'a list with a comma too few and one too many': `[${USERS.map((user) => JSON.stringify(user)).join('\n')},]`,
      'JSON Lines': USERS.map((user) => JSON.stringify(user)).join('\r\n\r\n'),
      'objects in a row': USERS.map((user) => JSON.stringify(user, null, 2)).join('\n'),
    }),
  )('%s', async (_, content) => {
    expect(await importText(t, content)).toMatchObject({ problems: [], created: 2, ignoredColumns: [] });
    expect(await importedUsers(t)).toMatchObject(USERS);
  });

  test('a quote that is left open names its line, and costs that row alone', async () => {
    const content = 'email,address\na@example.com,"open\nb@example.com,x\n';
    expect(await importText(t, content)).toMatchObject({
      isWritten: false,
      problems: [expect.stringMatching(/^2 .*quote/)],
    });
    expect(await importText(t, content, { skipInvalid: true })).toMatchObject({ created: 1, invalid: 1 });
  });

  test('an ambiguous date names the flag that settles it', async () => {
    const content = dated('01/02/2023', '03/04/2024');
    expect((await importText(t, content)).problems).toEqual(
      [2, 3].map((line) => expect.stringMatching(`^${line} createdAt.*--date-order`)),
    );
    expect((await importText(t, content, { dateOrder: 'mdy' })).notices).toContain('--time-zone');
    expect((await importedUsers(t))[0].createdAt).toBe('2023-01-02T00:00:00.000Z');
  });

  test.each([
    ['', 'empty'],
    ['Name,Town\nAda,Bern\n', '--map'],
    ['[{"email": "a@example.com"}, {"email": "b@', 'cut off'],
    ['[{"email": "a@example.com"}]\n[{"email": "b@example.com"}]', 'Line 2'],
    ['[\n{"email": "a@example.com"},\n"b@example.com"]', 'Line 3: expected a JSON object'],
    ['{"users": [{"email": "a@example.com"}],\n"next": {', 'Line 2: the JSON is cut off'],
    [`[\n{"email": "${'a'.repeat(1_200_000)}`, 'Line 2: a row is longer'],
    [
      Buffer.concat([
        Buffer.from('email,last_name\na@example.com,Müller\n'),
        Buffer.from('b@example.com,Müller\n', 'latin1'),
      ]),
      '--encoding',
    ],
    [Buffer.from('504b0304', 'hex'), 'as CSV'],
  ])('an unusable file is refused with its cause (%#)', async (content, cause) => {
    await expect(importText(t, content)).rejects.toThrow(cause);
    expect(await importedUsers(t)).toEqual([]);
  });

  test('a bad row in a list is named by its line, and costs no other row', async () => {
    const content = `[
      {"email": "a@example.com", "id": 12345678901234567890},
      {"email": "b@example.com", "nickname": "}\\"]", oops,
       "manager": {"email": "nested@example.com"}}, {"email": "c@example.com"},
      {"email": "nobody"}
    ]`;
    const { problems } = await importText(t, content, { skipInvalid: true });
    expect(problems).toEqual([expect.stringMatching(/^3 .*not a valid JSON/), expect.stringMatching(/^5 email/)]);
    expect(await importedUsers(t)).toMatchObject([
      { email: 'a@example.com', externalId: '12345678901234567890' },
      { email: 'c@example.com' },
    ]);
  });

  test('rows that span the chunks of a large file come whole', async () => {
    const users = Array.from({ length: 1500 }, (_, index) => ({
      email: `u${index}@example.com`,
      lastName: `"Ü}\\${'ü'.repeat(40)}`,
    }));
    expect(await importText(t, JSON.stringify(users))).toMatchObject({ created: 1500, problems: [] });
    expect(await t.sql`select from users where last_name = ${users[0].lastName}`).toHaveLength(1500);
  });
});

test.each([
  ['2024-07-01 14:30:00.123456+00', '2024-07-01T14:30:00.123Z'],
  ['2024-07-01 14:30:00 +0200', '2024-07-01T12:30:00.000Z'],
  ['Mon, 01 Jul 2024 14:30:00 GMT', '2024-07-01T14:30:00.000Z'],
  ['July 1st, 2024 at 2:30 pm', '2024-07-01T12:30:00.000Z'],
  ['1-Jan-24', '2023-12-31T23:00:00.000Z'],
  ['25.12.2023 08:00', '2023-12-25T07:00:00.000Z'],
  ['2024/7/1', '2024-06-30T22:00:00.000Z'],
  ['1719844200', '2024-07-01T14:30:00.000Z'],
  ['1719844200000', '2024-07-01T14:30:00.000Z'],
  ['30/02/2024', undefined],
  ['45474', undefined],
  ['202401151300', undefined],
  ['24-01-15', undefined],
  ['2024-07-01 14:30 EST', undefined],
])('the date %j in Zurich is %s', (text, expected) => {
  const result = new Dates('Europe/Zurich', Date.UTC(2026, 0), () => undefined).read(text, null);
  expect(typeof result === 'string' ? result : undefined).toBe(expected);
});

describe('the exports of other products', () => {
  test.each([
    [
      'Auth0 as JSON',
      JSON.stringify({
        user_id: 'auth0|1',
        email: 'a@example.com',
        email_verified: true,
        given_name: 'Ada',
        name: 'Ada B',
        blocked: true,
        picture: 'https://example.com/a.png',
        user_metadata: { country: 'ch', email: 'x@example.com' },
        app_metadata: { roles: ['administrator'] },
      }),
      {
        externalId: 'auth0|1',
        emailVerified: true,
        firstName: 'Ada',
        status: 'INACTIVE',
        avatarUrl: 'https://example.com/a.png',
        country: 'CH',
        userMetadata: { country: 'ch', email: 'x@example.com' },
        appMetadata: { roles: ['administrator'] },
      },
      [],
    ],
    [
      'Auth0 as CSV',
      `user_id,email,family_name,email_verified,created_at\n"'auth0|1","'a@example.com","'Byron",true,2021-03-05T16:34:49.502Z`,
      { externalId: 'auth0|1', lastName: 'Byron', emailVerified: true, createdAt: '2021-03-05T16:34:49.502Z' },
      [],
    ],
    [
      "Auth0's password hashes",
      JSON.stringify({ _id: { $oid: 'abc1' }, email: 'a@example.com', passwordHash: BCRYPT, tenant: 't' }),
      { externalId: 'abc1' },
      ['tenant'],
    ],
    [
      'Supabase',
      `id,role,email,encrypted_password,email_confirmed_at,raw_user_meta_data,is_super_admin,created_at,phone,banned_until,deleted_at
${UUID},authenticated,a@example.com,${BCRYPT.replace('2b', '2a')},2023-01-02 00:00:00+00,"{""first_name"": ""Ada"", ""email_verified"": false}",true,2023-01-01 12:00:00.123456+00,null,2023-06-01 00:00:00+00,NULL`,
      {
        id: UUID,
        emailVerified: true,
        firstName: 'Ada',
        phone: null,
        status: 'ACTIVE',
        createdAt: '2023-01-01T12:00:00.123Z',
        deletedAt: null,
        userMetadata: { first_name: 'Ada', email_verified: false },
      },
      ['role', 'is_super_admin'],
    ],
    [
      'Django',
      JSON.stringify([
        {
          model: 'auth.user',
          pk: 7,
          fields: {
            password: PBKDF2,
            is_superuser: true,
            username: 'a@example.com',
            email: '',
            is_active: true,
            date_joined: '2020-04-02T08:15:00.123Z',
            groups: [1],
          },
        },
      ]),
      { externalId: '7', username: null, status: 'ACTIVE', createdAt: '2020-04-02T08:15:00.123Z' },
      ['model', 'fields.is_superuser', 'fields.groups'],
    ],
  ])('%s', async (_, content, user, ignoredColumns) => {
    expect(await importText(t, content)).toMatchObject({ problems: [], ignoredColumns });
    expect(await importedUsers(t)).toMatchObject([{ email: 'a@example.com', ...user }]);
    expect(await t.sql`select from role_grants`).toHaveLength(1);
    if (content.includes('$')) await t.stranger.login('a@example.com');
  });

  test('--map names a column, and settles a clash', async () => {
    const content = 'Kontakt,Phone,Mobile\na@example.com,1,2\n';
    expect((await importText(t, content, { map: ['kontakt=email'] })).problems).toEqual([
      expect.stringContaining('--map "Mobile=ignore"'),
    ]);
    await expect(importText(t, content, { map: ['Kontakt=email', 'Mobil=phone'] })).rejects.toThrow('mobil');
    await expect(importText(t, content, { map: ['Kontakt=role'] })).rejects.toThrow('firstName');
    await importText(t, content, { map: ['Kontakt=email', 'Mobile=phone'] });
    expect(await importedUsers(t)).toMatchObject([{ email: 'a@example.com', phone: '2' }]);
  });
});

describe('passwords', () => {
  const importPassword = (password: string) => importText(t, JSON.stringify({ email: 'a@example.com', password }));

  test.each([
    ['plain', async () => PASSWORD],
    ['$2a$', async () => BCRYPT.replace('2b', '2a')],
    ['$2y$', async () => BCRYPT.replace('2b', '2y')],
    ['Argon2', () => argon2(PASSWORD, { memoryCost: 64 })],
    ["Django's Argon2", async () => `argon2${await argon2(PASSWORD, { memoryCost: 64 })}`],
    ['PBKDF2', async () => PBKDF2],
  ])('%s: the person logs in, and is rehashed', async (_, make) => {
    await importPassword(await make());
    expect(problems(await t.stranger.tryLogin('a@example.com', 'another password'))).toHaveLength(1);
    expect((await t.stranger.login('a@example.com')).user.version).toBe(1);
    const [{ password_hash }] = await t.sql`select password_hash from users where email = 'a@example.com'`;
    expect([password_hash.slice(0, 7), bcrypt.compareSync(PASSWORD, password_hash)]).toEqual(['$2b$04$', true]);
  });

  test.each([
    [BCRYPT.replace('$04$', '$31$'), 'cost'],
    [PBKDF2.replace('1000', '1000000000'), 'cost'],
    [`$argon2id$v=19$m=4194304,t=3,p=1$${'a'.repeat(22)}$${'a'.repeat(43)}`, 'cost'],
    ['0123456789abcdef'.repeat(2), 'plainPassword'],
    [BCRYPT.slice(0, 50), 'plainPassword'],
    ['password', 'common'],
  ])('%s is refused, and not repeated', async (password, cause) => {
    const { problems } = await importPassword(password);
    expect(problems).toEqual([expect.stringContaining(cause)]);
    if (password !== 'password') expect(problems[0]).not.toContain(password);
  });
});
