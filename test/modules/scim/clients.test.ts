// The requests have the shapes that the docs of Entra and of Okta show, with values of our own.
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { startApp } from '../../support/app.js';
import { codeOf, PASSWORD, problems, uniqueEmail, uniqueName } from '../../support/client.js';
import { describeWith, findProgram } from '../../support/programs.js';
import { asMembers, ENTERPRISE, GROUP, outcome, Scim, sharedScim, USER } from './support.js';

const { t, scim } = sharedScim();

const stored = (id: string) =>
  t.admin.ask(`{ user(id: "${id}") { email firstName lastName phone department status } }`);

describe('Entra', () => {
  test('tests the connection by asking for a user and a group that do not exist', async () => {
    for (const query of [
      `/Users?filter=userName eq "${randomUUID()}"`,
      `/Groups?filter=displayName eq "${randomUUID()}"`,
    ]) {
      const { status, headers, body } = await scim.send('GET', `/${query}&aadOptscim062020`);
      expect([status, headers.get('content-type')]).toEqual([200, 'application/scim+json; charset=utf-8']);
      expect(body).toEqual({
        schemas: ['urn:ietf:params:scim:api:messages:2.0:ListResponse'],
        totalResults: 0,
        startIndex: 1,
        itemsPerPage: 0,
        Resources: [],
      });
    }
  });

  test('creates a user, gets every value back as sent, finds them in three ways, and deletes them', async () => {
    const sent = {
      externalId: randomUUID(),
      userName: `Pilot_Account_${randomUUID()}_${randomUUID()}`,
      active: true,
      displayName: 'Zoë Müller',
      title: 'Cook',
      name: { formatted: 'Zoë Müller', familyName: 'Müller', givenName: 'Zoë' },
      emails: [{ primary: true, type: 'work', value: `Pilot_${uniqueEmail()}` }],
      phoneNumbers: [
        { type: 'fax', value: '0445550100', primary: false },
        { type: 'mobile', value: '0795550100', primary: false },
      ],
      addresses: [{ type: 'work', primary: true, formatted: 'Room 4', postalCode: '8001', country: 'Switzerland' }],
      [ENTERPRISE]: { department: 'Kitchen', employeeNumber: '0042' },
    };
    const created = await scim.send('POST', '/Users', {
      schemas: [USER, ENTERPRISE],
      meta: { resourceType: 'User' },
      roles: [],
      ...sent,
    });
    const { id, meta } = created.body;
    expect(created.status).toBe(201);
    expect(created.body).toEqual({ schemas: [USER, ENTERPRISE], id, meta, ...sent });
    expect(meta).toEqual({
      resourceType: 'User',
      created: expect.stringMatching(/^\d{4}-.*Z$/),
      lastModified: meta.created,
      location: `${t.url}/scim/v2/Users/${id}`,
      version: created.headers.get('etag'),
    });
    expect(created.headers.get('location')).toBe(meta.location);
    expect(await scim.get(`/Users/${id}`)).toEqual(created.body);
    expect(await stored(id)).toEqual({
      email: sent.emails[0].value,
      firstName: 'Zoë',
      lastName: 'Müller',
      phone: '0795550100',
      department: 'Kitchen',
      status: 'ACTIVE',
    });

    for (const filter of [
      `userName eq "${sent.userName}"`,
      `externalId eq "${sent.externalId}"`,
      `emails[type eq "work"].value eq "${sent.emails[0].value}"`,
    ])
      expect(await scim.find('/Users', filter)).toEqual([id]);

    expect(outcome(await scim.send('DELETE', `/Users/${id}`))).toBe('204');
    expect((await scim.send('GET', `/Users/${id}`)).body).toEqual({
      schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
      status: '404',
      detail: 'id: There is no such user.',
    });
  });

  test('capitalises op, and adds to items that do not exist yet', async () => {
    const { id } = await scim.createUser({ userName: uniqueName() });
    const [first, second] = [uniqueEmail(), uniqueEmail()];
    const user = await scim.mustPatch(
      `/Users/${id}`,
      { op: 'Add', path: 'emails[type eq "work"].value', value: first },
      { op: 'Add', path: 'emails[type eq "other"].Value', value: 'alias@example.org' },
      { op: 'Add', path: 'addresses[type eq "work"].locality', value: 'Bern' },
      { op: 'Add', path: 'addresses[type eq "work"].country', value: 'CH' },
      { op: 'Add', path: 'roles[primary eq "True"].value', value: 'Reader' },
      { op: 'Replace', path: 'emails[type eq "work"].value', value: second },
      { op: 'Replace', path: 'name.familyName', value: 'Rossi' },
    );
    expect(user).toMatchObject({
      emails: [
        { type: 'work', value: second },
        { type: 'other', value: 'alias@example.org' },
      ],
      addresses: [{ type: 'work', locality: 'Bern', country: 'CH' }],
      roles: [{ primary: true, value: 'Reader' }],
    });
    expect(await stored(id)).toMatchObject({ email: second, lastName: 'Rossi' });
    const later = await scim.mustPatch(`/Users/${id}`, { op: 'Remove', path: 'emails[type eq "other"].value' });
    expect(later.emails).toEqual([{ type: 'work', value: second }]);
  });

  test('disables a user with "False", which ends their sessions, and enables them with "True"', async () => {
    const { id, userName } = await scim.createUser({ password: PASSWORD });
    const session = await t.stranger.login(userName);
    expect(await scim.mustPatch(`/Users/${id}`, { op: 'Replace', path: 'active', value: 'False' })).toMatchObject({
      active: false,
    });
    expect(codeOf(await session.request('{ personalData }'))).toBe('UNAUTHENTICATED');
    expect(await scim.find('/Users', `userName eq "${userName}"`)).toEqual([id]);

    await scim.mustPatch(`/Users/${id}`, { op: 'Replace', path: 'active', value: 'True' });
    expect(problems(await session.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
    expect((await t.stranger.login(userName)).id).toBe(id);
  });

  test('sends dotted keys and URNs without a path, and attributes that Rollcall does not have', async () => {
    const custom = 'urn:ietf:params:scim:schemas:extension:Shop:2.0:User';
    const { id } = await scim.createUser({ name: { familyName: 'Rossi' }, [custom]: { shift: 'late' } });
    const value = {
      displayName: 'Ida',
      'name.givenName': 'Ida',
      [`${ENTERPRISE}:employeeNumber`]: '9',
      [`${custom}:shift`]: 'early',
    };
    const user = await scim.mustPatch(
      `/Users/${id}`,
      { op: 'replace', value },
      { op: 'Add', path: `${custom}:shift`, value: 'night' },
      { op: 'Add', path: `${custom}:badges[type eq "door"].value`, value: '1' },
      { op: 'Add', path: `${ENTERPRISE}.division`, value: 'South' },
    );
    expect(user).toEqual({
      schemas: [USER, ENTERPRISE],
      id,
      meta: expect.anything(),
      userName: expect.any(String),
      active: true,
      displayName: 'Ida',
      name: { givenName: 'Ida', familyName: 'Rossi' },
      [ENTERPRISE]: { employeeNumber: '9', division: 'South' },
    });
  });

  test('sets a manager as a list or as a bare id, asks whether it is set, and removes it', async () => {
    const [{ id }, first, second] = [await scim.createUser(), await scim.createUser(), await scim.createUser()];
    const reportsTo = (manager) => scim.find('/Users', `id eq "${id}" and manager eq "${manager.id}"`);
    await scim.mustPatch(`/Users/${id}`, {
      op: 'Add',
      path: 'manager',
      value: [{ $ref: first.meta.location, value: first.id }],
    });
    expect([await reportsTo(first), await reportsTo(second)]).toEqual([[id], []]);
    const user = await scim.mustPatch(`/Users/${id}`, {
      op: 'Replace',
      path: `${ENTERPRISE}:manager`,
      value: second.id,
    });
    expect(user[ENTERPRISE]).toEqual({ manager: { value: second.id } });
    expect((await scim.mustPatch(`/Users/${id}`, { op: 'Remove', path: `${ENTERPRISE}:manager` })).schemas).toEqual([
      USER,
    ]);
  });

  test('takes a group through its life, and removes a member by a list of values or by a filter', async () => {
    const [ada, bea, cem] = [await scim.createUser(), await scim.createUser(), await scim.createUser()];
    const [externalId, displayName] = [randomUUID(), uniqueName()];
    const schemas = [GROUP, 'http://schemas.microsoft.com/2006/11/ResourceManagement/ADSCIM/2.0/Group'];
    const group = await scim.createGroup({ schemas, externalId, meta: { resourceType: 'Group' } });
    const path = `/Groups/${group.id}`;
    const listed = (...users) => users.map(({ id }) => ({ $ref: null, value: id }));

    expect(outcome(await scim.patch(path, [{ op: 'Replace', path: 'displayName', value: displayName }]))).toBe('204');
    expect(outcome(await scim.patch(path, [{ op: 'Add', path: 'members', value: listed(ada, bea, cem) }]))).toBe('204');
    const { Resources } = await scim.get('/Groups', {
      excludedAttributes: 'members',
      filter: `displayName eq "${displayName}"`,
    });
    expect(Resources).toEqual([{ schemas: [GROUP], id: group.id, externalId, displayName, meta: expect.anything() }]);

    await scim.mustPatch(path, { op: 'Remove', path: 'members', value: listed(ada) });
    await scim.mustPatch(path, { op: 'remove', path: `members[value eq "${bea.id}"]` });
    expect(await scim.membersOf(group)).toEqual([cem.id]);
    const holds = ({ id }) => scim.find('/Groups', `id eq "${group.id}" and members eq "${id}"`);
    expect([await holds(ada), await holds(cem)]).toEqual([[], [group.id]]);

    expect(outcome(await scim.send('DELETE', path))).toBe('204');
    expect(outcome(await scim.send('GET', path))).toBe('404');
  });
});

describe('Okta', () => {
  const profile = (userName = uniqueEmail()) => ({
    schemas: [USER],
    userName,
    name: { givenName: 'Noa', familyName: 'Keller' },
    emails: [{ primary: true, value: userName, type: 'work' }],
    displayName: 'Noa Keller',
    locale: 'de-CH',
    externalId: uniqueName(),
    groups: [],
    password: 'q7x20kzr',
    active: true,
  });

  test('creates a user with a password and empty groups, and gets 409 for a second one', async () => {
    const { password, groups, ...rest } = profile();
    const lookUp = () => scim.get('/Users', { filter: `userName eq "${rest.userName}"`, startIndex: 1, count: 100 });
    expect(await lookUp()).toMatchObject({ totalResults: 0 });
    const user = await scim.createUser({ ...rest, password, groups });
    expect(user).toEqual({ ...rest, id: user.id, meta: user.meta });
    expect(await lookUp()).toMatchObject({ totalResults: 1, itemsPerPage: 1, startIndex: 1, Resources: [user] });
    expect((await t.stranger.login(rest.userName, password)).id).toBe(user.id);
    expect(outcome(await scim.send('POST', '/Users', profile(rest.userName)))).toBe('409 uniqueness');
  });

  test('its placeholder is no password with SCIM_IGNORE_PASSWORDS', async () => {
    const { admin, stranger } = await startApp({ SCIM_IGNORE_PASSWORDS: 'true' });
    const other = await Scim.withKey(admin);
    const { id, userName } = await other.createUser(profile());
    await other.mustPatch(`/Users/${id}`, { op: 'replace', value: { password: PASSWORD } });
    for (const password of [profile().password, PASSWORD])
      expect((await stranger.tryLogin(userName, password)).userErrors).toMatchObject([{ code: 'INVALID_CREDENTIALS' }]);
    expect((await other.get('/ServiceProviderConfig')).changePassword).toEqual({ supported: false });
  });

  test('puts back what it has read, and keeps the groups and the sessions', async () => {
    const { id, userName } = await scim.createUser(profile());
    const group = await scim.createGroup({ members: asMembers({ id }) });
    const session = await t.stranger.login(userName, profile().password);
    const read = await scim.get(`/Users/${id}`);
    const name = { givenName: 'Noah', middleName: 'Emil', familyName: 'Keller' };
    const user = await scim.must('PUT', `/Users/${id}`, { ...read, name, groups: [], password: profile().password });
    expect(user).toMatchObject({ name, groups: [{ value: group.id, display: group.displayName, type: 'direct' }] });
    expect(await session.ask('{ me { firstName } }')).toEqual({ firstName: 'Noah' });
  });

  test.each([
    ['deactivates by PUT', (user) => scim.must('PUT', `/Users/${user.id}`, { ...user, active: false }), 'INACTIVE'],
    [
      'deactivates by a PATCH without a path',
      ({ id }) => scim.mustPatch(`/Users/${id}`, { op: 'replace', value: { active: false } }),
      'INACTIVE',
    ],
    [
      'syncs a password',
      ({ id }) => scim.mustPatch(`/Users/${id}`, { op: 'replace', value: { password: PASSWORD } }),
      'ACTIVE',
    ],
  ])('%s, which ends the sessions', async (_, write, status) => {
    const user = await scim.createUser(profile());
    const session = await t.stranger.login(user.userName, profile().password);
    expect(await write(user)).toMatchObject({ active: status === 'ACTIVE', displayName: 'Noa Keller' });
    expect(codeOf(await session.request('{ personalData }'))).toBe('UNAUTHENTICATED');
    expect(await stored(user.id)).toMatchObject({ status });
  });

  test('pushes a group: it repeats the id in a rename, swaps members, and replaces them by PATCH or PUT', async () => {
    const [ada, bea, cem] = [await scim.createUser(), await scim.createUser(), await scim.createUser()];
    const shown = (...users) => users.map(({ id, userName }) => ({ value: id, display: userName }));
    const group = await scim.createGroup({ members: [] });
    const [path, displayName] = [`/Groups/${group.id}`, uniqueName()];

    for (let round = 0; round < 2; round++)
      await scim.mustPatch(path, { op: 'replace', value: { id: group.id, displayName } });
    expect(
      await t.sql`select from audit_events where subject_id = ${group.id} and action = 'GROUP_UPDATED'`,
    ).toHaveLength(1);

    await scim.mustPatch(
      path,
      { op: 'remove', path: `members[value eq "${cem.id}"]` },
      { op: 'add', path: 'members', value: shown(ada) },
    );
    expect(await scim.membersOf(group)).toEqual([ada.id]);
    await scim.mustPatch(path, { op: 'replace', path: 'members', value: shown(bea, cem) });
    expect(await scim.membersOf(group)).toEqual([bea.id, cem.id].sort());
    expect(await scim.must('PUT', path, { schemas: [GROUP], displayName, members: shown(cem) })).toMatchObject({
      displayName,
      members: [{ value: cem.id, type: 'User' }],
    });
  });
});

describeWith(findProgram('curl'), 'curl')('the guide', () => {
  test('its commands print what it says', async () => {
    const guide = /## Try it with curl(.*?)\n## /s.exec(readFileSync('docs/scim.md', 'utf8'))[1];
    const blocks = (language: string) =>
      [...guide.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);
    const script = blocks('sh').join('').replace('http://127.0.0.1:4000', t.url).replace('rck_…', scim.client.token);
    const { stdout } = await promisify(execFile)('bash', ['-ec', script], { env: { PATH: process.env.PATH } });

    const withoutIds = (text: string) => text.replace(/"[\da-f-]{36}"/g, '"…"');
    const printed = withoutIds(stdout).split('\n').filter(Boolean);
    expect(printed.map((line) => JSON.parse(line))).toEqual(blocks('json').map((text) => JSON.parse(text)));
    expect(printed).toHaveLength(3);
  });
});
