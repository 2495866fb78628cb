import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from '@jest/globals';
import bcrypt from 'bcrypt';
import { sharedApp } from '../../support/app.js';
import { PASSWORD } from '../../support/client.js';
import { temporaryFolder } from '../../support/database.js';
import { importedUsers, importText, removeImported } from '../../support/transfer.js';
import {
  ANA,
  ASPNET,
  BCRYPT,
  BETTER_AUTH,
  BO,
  CLERK_PBKDF2,
  CREATED,
  csv,
  FIREBASE,
  keycloakPassword,
  LDIF,
  MILLISECONDS,
  textCell,
  UUID,
  workbook,
} from './exports-of-others.js';

const t = sharedApp();
beforeEach(async () => void (await removeImported(t)));

const INACTIVE = { status: 'INACTIVE' };
const accounts = join(temporaryFolder(), 'account.csv');
writeFileSync(
  accounts,
  csv(
    { user_id: 'a', provider_id: 'github', account_id: '17', access_token: 'x' },
    { user_id: 'a', provider_id: 'credential', password: BETTER_AUTH },
  ),
);
const attributes = (values: object) => Object.entries(values).map(([Name, Value]) => ({ Name, Value }));

/** Each file has Ana, who is active, and Bo. `logsIn` says that Ana's password comes along. */
const CASES = [
  {
    source: 'keycloak',
    shape: 'a realm with sorted keys',
    content: JSON.stringify({
      clients: [{ attributes: { users: [{}] }, name: '"users": [{' }],
      enabled: true,
      realm: 'shop',
      users: [
        {
          id: UUID,
          username: 'ana',
          email: ANA,
          emailVerified: true,
          enabled: true,
          createdTimestamp: MILLISECONDS,
          credentials: [keycloakPassword],
          attributes: { phoneNumber: ['+41 1'] },
        },
        { username: 'bo b', email: BO, enabled: false, credentials: [{ type: 'webauthn' }] },
        { username: 'service-account-api', serviceAccountClientId: 'api' },
      ],
      verifyEmail: false,
    }),
    logsIn: true,
    users: [
      { id: UUID, username: 'ana', emailVerified: true, createdAt: CREATED, phone: '+41 1' },
      { ...INACTIVE, username: null },
    ],
    remarks: ['refusedUsername', 'lacksSecondFactor', 'noPerson'],
  },
  {
    source: 'firebase',
    shape: 'JSON',
    options: { hashConfig: FIREBASE.config },
    content: JSON.stringify({
      users: [
        {
          localId: 'f1',
          email: ANA,
          displayName: 'Ana de Roux',
          passwordHash: FIREBASE.hash,
          salt: FIREBASE.salt,
          createdAt: String(MILLISECONDS),
        },
        {
          localId: 'f2',
          email: BO,
          disabled: true,
          passwordHash: 'UkVEQUNURUQ=',
          providerUserInfo: [{ providerId: 'google.com', rawId: '1' }],
        },
      ],
    }),
    logsIn: true,
    users: [{ externalId: 'f1', nickname: 'Ana de Roux', firstName: null, createdAt: CREATED }, INACTIVE],
    remarks: ['lacksPassword', 'unknownProvider'],
  },
  {
    source: 'firebase',
    shape: 'CSV, whose claims have commas',
    options: { hashConfig: FIREBASE.config },
    content: `f1,${ANA},true,${FIREBASE.hash},${FIREBASE.salt},"Roux, Ana"${','.repeat(18)}${MILLISECONDS},,+411,false,{"a":"x, y","b":[1,2]},\nf2,${BO},false${','.repeat(21)}${MILLISECONDS},,,true,,\n`,
    logsIn: true,
    users: [
      {
        nickname: 'Roux, Ana',
        emailVerified: true,
        phone: '+411',
        appMetadata: { a: 'x, y', b: [1, 2] },
        createdAt: CREATED,
      },
      INACTIVE,
    ],
  },
  {
    source: 'clerk',
    shape: "a hash that looks like Django's",
    content: csv(
      {
        id: 'user_1',
        primary_email_address: ANA,
        verified_email_addresses: `x@example.com|${ANA}`,
        password_digest: CLERK_PBKDF2,
        password_hasher: 'pbkdf2_sha256',
      },
      { id: 'user_2', primary_email_address: BO, verified_email_addresses: `x${BO}` },
    ),
    logsIn: true,
    users: [{ emailVerified: true }, { emailVerified: false }],
  },
  {
    source: 'cognito',
    shape: 'list-users',
    content: JSON.stringify({
      Users: [
        {
          Username: UUID,
          Attributes: attributes({ sub: UUID, email: ANA, email_verified: 'true', given_name: 'Ana' }),
          UserCreateDate: MILLISECONDS / 1000,
          Enabled: true,
          UserStatus: 'CONFIRMED',
        },
        {
          Username: 'bo.b',
          Attributes: attributes({ email: BO }),
          Enabled: false,
          UserStatus: 'CONFIRMED',
          MFAOptions: [{ DeliveryMedium: 'SMS' }],
        },
      ],
    }),
    users: [
      { id: UUID, username: null, firstName: 'Ana', emailVerified: true, createdAt: CREATED },
      { ...INACTIVE, username: 'bo.b' },
    ],
    remarks: ['lacksSecondFactor'],
  },
  {
    source: 'cognito',
    shape: 'CSV with backslashes',
    content: `address,cognito:username,cognito:mfa_enabled,email\nRue 1\\, Genève,ana,FALSE,${ANA}\n,${BO},TRUE,\n`,
    users: [{ address: 'Rue 1, Genève', username: 'ana' }, { username: null }],
    remarks: ['lacksSecondFactor'],
  },
  {
    source: 'entra',
    shape: 'CSV',
    content: csv(
      {
        userPrincipalName: ANA,
        mail: '',
        objectId: UUID,
        accountEnabled: 'True',
        streetAddress: 'Rue 1',
        state: 'GE',
        city: 'Genève',
        postalCode: '1200',
        createdDateTime: '5/4/2022 10:20:30 AM',
      },
      {
        userPrincipalName: 'bo_example.com#EXT#@t.example.com',
        mail: BO,
        accountEnabled: 'False',
        invitationState: 'Accepted',
      },
    ),
    users: [{ id: UUID, address: 'Rue 1\n1200 Genève\nGE', createdAt: CREATED }, INACTIVE],
  },
  {
    source: 'google-workspace',
    shape: 'CSV',
    content: `Email Address [Required],Password [Required],Status [READ ONLY],Last Sign In [READ ONLY],Recovery Email,Work Phone,2sv Enrolled [READ ONLY]\n${ANA},****,Active,Never logged in,x@example.com,+411,True\n${BO},****,Archived,2022/05/04 10:20:30,,,False\n`,
    users: [{ phone: '+411' }, INACTIVE],
    remarks: ['lacksSecondFactor'],
  },
  {
    source: 'okta',
    shape: 'the API',
    content: JSON.stringify([
      {
        id: '00u1',
        status: 'PASSWORD_EXPIRED',
        created: CREATED,
        passwordChanged: CREATED,
        profile: { login: 'a.roux@corp.example', email: ANA, firstName: 'Ana' },
        credentials: { provider: { type: 'OKTA' } },
      },
      { id: '00u2', status: 'LOCKED_OUT', profile: { login: BO, email: BO } },
    ]),
    users: [{ firstName: 'Ana', username: null, createdAt: CREATED }, INACTIVE],
    remarks: ['refusedUsername'],
  },
  {
    source: 'wordpress',
    shape: 'a network',
    content: csv(
      {
        ID: 1,
        user_login: 'Ana Roux',
        user_pass: BCRYPT,
        user_email: ANA,
        user_registered: '2022-05-04 10:20:30',
        user_activation_key: '1:x',
        user_status: 0,
        display_name: 'Ana R.',
        spam: 0,
      },
      { ID: 2, user_login: 'bo.b', user_email: BO, user_registered: '0000-00-00 00:00:00', user_status: 0, spam: 1 },
    ),
    logsIn: true,
    users: [
      { nickname: 'Ana R.', createdAt: CREATED },
      { ...INACTIVE, username: 'bo.b' },
    ],
    remarks: ['refusedUsername'],
  },
  {
    source: 'aspnet',
    shape: 'SQL Server',
    content: csv(
      {
        Id: UUID,
        UserName: ANA,
        Email: ANA,
        EmailConfirmed: 1,
        PasswordHash: ASPNET,
        SecurityStamp: 'S',
        TwoFactorEnabled: 0,
        LockoutEnd: '2020-01-01 10:00:00.1234567 +00:00',
        LockoutEnabled: 1,
      },
      {
        UserName: BO,
        Email: BO,
        PasswordHash: 'NULL',
        TwoFactorEnabled: 1,
        LockoutEnd: '9999-12-31 23:59:59.9999999 +00:00',
      },
    ),
    logsIn: true,
    users: [{ id: UUID, emailVerified: true }, INACTIVE],
    remarks: ['lacksSecondFactor'],
  },
  {
    source: 'better-auth',
    shape: 'two tables',
    options: { accounts },
    content: csv(
      {
        id: 'a',
        name: 'Ana Roux',
        email: ANA,
        email_verified: 't',
        image: '',
        banned: 't',
        ban_reason: 'Once',
        ban_expires: CREATED,
      },
      { id: 'b', name: 'Bo', email: BO, banned: 't' },
    ),
    logsIn: true,
    users: [{ nickname: 'Ana Roux' }, INACTIVE],
    remarks: ['unknownProvider'],
  },
  {
    source: 'devise',
    shape: 'a pepper',
    options: { pepper: 'ab'.repeat(64) },
    content: csv(
      {
        id: 1,
        email: ANA,
        encrypted_password: bcrypt.hashSync(PASSWORD + 'ab'.repeat(64), 4),
        confirmed_at: '2022-05-04 10:20:30.123456',
        unlock_token: '',
      },
      { id: 2, email: BO, locked_at: '2022-05-04 10:20:30', unlock_token: 'x' },
    ),
    logsIn: true,
    users: [{ emailVerified: true }, { ...INACTIVE, emailVerified: false }],
  },
  {
    source: 'ldap',
    shape: 'LDIF',
    content: LDIF,
    logsIn: true,
    users: [
      { id: UUID, firstName: 'Anaïs', nickname: null, address: 'Rue 1\n1200 Genève', createdAt: CREATED },
      { ...INACTIVE, username: 'bo.b', nickname: 'Bo' },
    ],
    remarks: ['noPerson'],
  },
  {
    source: 'plain',
    shape: 'a workbook with a title',
    content: workbook(`<row r="1">${textCell('A1', 'Staff')}</row>
      <row r="3">${['Email', 'Surname', 'Phone', 'Active', 'Created'].map((name, n) => textCell(`${'ABCDE'[n]}3`, name)).join('')}</row>
      <row r="4">${textCell('A4', ANA)}${textCell('B4', 'Müller, "Jr"')}<c r="C4"><v>41446681800</v></c><c r="D4" t="b"><v>1</v></c><c r="E4" s="1"><v>44685.4309027778</v></c></row>
      <row r="5">${textCell('A5', BO)}<c r="D5" t="b"><v>0</v></c></row>`),
    users: [{ lastName: 'Müller, "Jr"', phone: '41446681800', createdAt: CREATED }, INACTIVE],
  },
];

test.each(CASES)('$source, as $shape', async ({ source, content, options, users: [ana, bo], logsIn, remarks = [] }) => {
  const summary = await importText(t, content, options);
  expect({ ...summary, remarks: summary.remarks.map(({ kind }) => kind) }).toMatchObject({
    problems: [],
    source,
    rows: 2,
    created: 2,
    remarks,
  });
  expect(await importedUsers(t)).toMatchObject([
    { email: ANA, status: 'ACTIVE', ...ana },
    { email: BO, ...bo },
  ]);
  expect((await t.stranger.tryLogin(ANA)).user !== null).toBe(logsIn === true);
  if (logsIn)
    expect(await t.sql`select from users where email = ${ANA} and password_hash like '$2b$04$%'`).toHaveLength(1);
});

test.each(CASES.filter(({ source }) => source !== 'plain'))(
  'the rejects of $source, as $shape, are recognised again',
  async ({ source, content, options }) => {
    await t.admin.createUser({ email: ANA });
    const { rejectsFile } = await importText(t, content, { ...options, onConflict: 'fail', skipInvalid: true });
    await removeImported(t);
    expect(await importText(t, readFileSync(rejectsFile), options)).toMatchObject({ problems: [], source, created: 1 });
  },
);

test.each([
  [CASES[1].content, {}, '--hash-config'],
  [CASES[1].content, { hashConfig: 'algorithm: BCRYPT' }, 'SCRYPT'],
  [`email\n${ANA}`, { pepper: 'x' }, '--pepper-file is only for --from devise'],
  [`email\n${ANA}`, { from: 'keyclock' }, 'keycloak'],
  ['{"realm": "shop", "roles": {"realm": []}, "clients": []}', {}, 'realm without users'],
  ['[{"realm": "master", "users": [{"username": "admin"}]}]', {}, 'list of realms'],
  [`email,memberState,PIN hash,marital\n${ANA},frozen,abc,no`, {}, /not understood: memberState, PIN hash\./],
  [
    workbook(`<row r="1">${textCell('A1', 'x'.repeat(2 ** 20))}</row>`),
    { workbookMegabytes: 1 },
    'unpacks to more than 1 MB',
  ],
])('a file that cannot be read safely is refused with its remedy (%#)', async (content, options, remedy) => {
  await expect(importText(t, content, options)).rejects.toThrow(remedy);
  expect(await importedUsers(t)).toEqual([]);
});

test('a column is ignored by name, and --from settles a file that has too few to be told', async () => {
  expect(await importText(t, CASES[1].content, { map: ['passwordHash=ignore'] })).toMatchObject({ created: 2 });
  await removeImported(t);
  const content = `email,status,frozen\n${ANA},DEPROVISIONED,no`;
  expect(await importText(t, content, { from: 'okta', map: ['frozen=ignore'] })).toMatchObject({
    problems: [],
    ignoredColumns: ['frozen'],
  });
  expect(await importedUsers(t)).toMatchObject([INACTIVE]);
});

test('other attributes are kept on request, and tokens never', async () => {
  const content = csv({
    email: ANA,
    username: 'ana roux',
    encrypted_password: BCRYPT,
    reset_password_token: 'x',
    last_sign_in_at: CREATED,
    plan: 'pro',
    notes: 'y',
  });
  await importText(t, content, { keepAttributes: true, map: ['notes=ignore'] });
  const [{ id, appMetadata }] = await importedUsers(t);
  expect(appMetadata).toEqual({ plan: 'pro', username: 'ana roux', last_sign_in_at: CREATED });
  expect(await t.admin.ask(`{ user(id: "${id}") { lastLoginAt } }`)).toEqual({ lastLoginAt: CREATED });
});

test('without a header, a damaged first row is refused, and a title and empty rows are passed over', async () => {
  const row = (email, created) => `f,${email},true${','.repeat(21)}${created},,,false,,`;
  const rows = (created) => ['Users', row(ANA, created), row(BO, MILLISECONDS), ','.repeat(28)].join('\n');
  expect((await importText(t, rows('#VALUE!'))).problems).toEqual([expect.stringMatching(/^2 createdAt/)]);
  expect(await importText(t, rows(MILLISECONDS))).toMatchObject({ problems: [], source: 'firebase', created: 2 });
});

test('spaces at the ends of the lines of LDIF mean nothing', async () => {
  const content = `dn: uid=ana \nobjectClass: person \nmail: ${ANA} \nnsAccountLock: true \n`;
  await importText(t, content);
  expect(await importedUsers(t)).toMatchObject([{ email: ANA, ...INACTIVE }]);
});

test("a credential of one of Keycloak's extensions is reported as a second factor", async () => {
  const users = [{ username: 'ana', credentials: [{ type: 'mobile-number' }] }];
  const { remarks } = await importText(t, JSON.stringify({ realm: 'shop', users }));
  expect(remarks.map(({ kind }) => kind)).toEqual(['lacksSecondFactor']);
});

test("a status that is no number of WordPress's is refused", async () => {
  const { problems } = await importText(t, csv({ user_login: 'ana', user_pass: BCRYPT, user_status: '#REF!' }));
  expect(problems).toEqual([expect.stringContaining('#REF!')]);
});
