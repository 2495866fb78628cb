import { randomUUID } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { createGroup, createRole, GRANT, JOIN, LEAVE, userWith } from '../../support/access.js';
import { allChanges } from '../../support/changes.js';
import { ERRORS, PASSWORD, uniqueEmail, uniqueName, USER as USER_FIELDS } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { asMembers, ENTERPRISE, outcome, Scim, sharedScim } from './support.js';

const { t, scim } = sharedScim();

const GENERATED = expect.stringMatching(/^user-[\da-f]{12}$/);
const stored = ({ id }) => t.admin.ask(`{ user(id: "${id}") { ${USER_FIELDS} } }`);
const replace = (path: string, value) => ({ op: 'replace', path, value });
const versionOf = async (path: string) => (await scim.send('GET', path)).headers.get('etag');

describe('userName', () => {
  test.each([
    ['Ada.Byron@Example.com', 'Ada.Byron@Example.com', null],
    ['Ada.Byron', null, 'Ada.Byron'],
    ['CORP\\Zoë "Z" Müller ', null, GENERATED],
    ['x', null, GENERATED],
  ])('%s is given back as sent, and is unique in any case', async (userName, email, username) => {
    const user = await scim.createUser({ userName });
    expect(user.userName).toBe(userName);
    expect(await stored(user)).toMatchObject({ email, username, emailVerified: false });
    expect(await scim.find('/Users', `userName eq ${JSON.stringify(userName.toUpperCase())}`)).toEqual([user.id]);
    expect(outcome(await scim.send('POST', '/Users', { userName: userName.toUpperCase() }))).toBe('409 uniqueness');
  });

  test('the email that a user logs in with outlasts a PUT without emails, and a side address', async () => {
    const [userName, email, side] = [uniqueEmail(), uniqueEmail(), uniqueEmail()];
    const user = await scim.createUser({ userName, emails: [{ value: email, primary: true }] });
    await scim.must('PUT', `/Users/${user.id}`, { userName });
    const copied = await scim.createUser({ userName: uniqueEmail() });
    await scim.mustPatch(`/Users/${copied.id}`, {
      op: 'add',
      path: 'emails',
      value: [{ type: 'home', value: side, primary: false }],
    });
    expect([(await stored(user)).email, (await stored(copied)).email]).toEqual([email, copied.userName]);
    expect((await scim.get(`/Users/${copied.id}`)).emails).toContainEqual({
      type: 'home',
      value: side,
      primary: false,
    });
  });

  test('emails comes first, and an email that another user has is not copied', async () => {
    const email = uniqueEmail();
    const first = await scim.createUser({ emails: [{ value: uniqueEmail() }, { value: email, primary: true }] });
    expect(await stored(first)).toMatchObject({ email, username: null });
    const second = await scim.createUser({ userName: email });
    expect(await stored(second)).toMatchObject({ email: null, username: GENERATED });
    expect(await scim.find('/Users', `userName eq "${email}"`)).toEqual([second.id]);
    const refused = await scim.send('POST', '/Users', { userName: uniqueName(), emails: [{ value: email }] });
    expect([outcome(refused), refused.body.detail]).toEqual(['409 uniqueness', expect.stringMatching(/^emails: /)]);
  });

  test('its copies follow it', async () => {
    const user = await scim.createUser({ userName: uniqueName() });
    const [name, email, laterEmail] = [uniqueName(), uniqueEmail(), uniqueEmail()];
    for (const [userName, expected] of [
      [name, { email: null, username: name }],
      ['名 前', { email: null, username: GENERATED }],
      [email, { email }],
      [laterEmail, { email: laterEmail }],
      ['前 名', { email: laterEmail }],
    ]) {
      await scim.mustPatch(`/Users/${user.id}`, replace('userName', userName));
      expect(await stored(user)).toMatchObject(expected);
    }
  });

  test('of many requests for one, a single one succeeds and the others leave nothing', async () => {
    const [userName, familyName] = [`the same ${uniqueName()}`, uniqueName()];
    const answers = await Promise.all(
      Array.from({ length: 6 }, () => scim.send('POST', '/Users', { userName, name: { familyName } })),
    );
    expect(answers.map(outcome).sort()).toEqual(['201', ...Array(5).fill('409 uniqueness')]);
    expect(await t.sql`select from users where last_name = ${familyName}`).toHaveLength(1);
  });

  test('a deleted user keeps it for a restore, until someone else takes it', async () => {
    const user = await scim.createUser({ userName: `gone ${uniqueName()}`, title: 'Cook' });
    const path = `/Users/${user.id}`;
    await scim.must('DELETE', path);
    expect(await scim.find('/Users', `userName eq "${user.userName}"`)).toEqual([]);
    for (const [method, body] of [['DELETE'], ['PUT', user]])
      expect(outcome(await scim.send(method, path, body))).toBe('404');
    await t.admin.restoreUser(user.id);
    expect(await scim.get(path)).toMatchObject({ userName: user.userName, title: 'Cook' });

    await t.admin.deleteUser(user.id);
    const successor = await scim.createUser({ userName: user.userName });
    await t.admin.restoreUser(user.id);
    expect(await scim.find('/Users', `userName eq "${user.userName}"`)).toEqual([successor.id]);
    expect((await scim.get(path)).userName).toEqual(GENERATED);
  });
});

describe('a user', () => {
  test('who was made through the API is found by email or username, and taken on without loss', async () => {
    const profile = {
      username: uniqueName(),
      firstName: 'Ida',
      phone: '1',
      address: 'A\nB',
      country: 'CH',
      department: 'Bar',
    };
    const made = await t.admin.createUser(profile);
    for (const name of [made.email, made.username]) {
      expect(await scim.find('/Users', `userName eq "${name.toUpperCase()}"`)).toEqual([made.id]);
      expect(outcome(await scim.send('POST', '/Users', { userName: name }))).toBe('409 uniqueness');
    }
    const before = await scim.get(`/Users/${made.id}`);
    expect(before).toMatchObject({
      userName: made.email,
      emails: [{ value: made.email, type: 'work', primary: true }],
      phoneNumbers: [{ value: '1' }],
      addresses: [{ formatted: 'A\nB', country: 'CH' }],
      [ENTERPRISE]: { department: 'Bar' },
    });
    const after = await scim.mustPatch(`/Users/${made.id}`, replace('externalId', 'theirs'));
    expect(after).toEqual({ ...before, externalId: 'theirs', meta: after.meta });
    expect(await stored(made)).toEqual(made);
  });

  test('shows what the API has changed since, and a PATCH leaves that alone', async () => {
    const home = { value: 'home@example.org', type: 'home' };
    const user = await scim.createUser({
      emails: [home, { value: uniqueEmail(), type: 'work' }],
      phoneNumbers: [{ value: '1' }],
    });
    const changes = { email: uniqueEmail(), username: uniqueName(), nickname: 'Z', phone: null, country: 'FR' };
    await t.admin.updateUser(user.id, changes);
    const patched = await scim.mustPatch(`/Users/${user.id}`, replace('title', 'Cook'));
    expect(patched).toMatchObject({
      emails: [home, { value: changes.email, type: 'work' }],
      nickName: 'Z',
      addresses: [{ country: 'FR' }],
    });
    expect(patched).not.toHaveProperty('phoneNumbers');
    expect(await stored(user)).toMatchObject(changes);
  });

  test('loses to a PUT what it leaves out, apart from the email and the status', async () => {
    const email = uniqueEmail();
    const { id, userName } = await scim.createUser({
      ...{ userName: uniqueName(), active: false, title: 'Cook', nickName: 'Z', externalId: 'e' },
      ...{ emails: [{ value: email }], phoneNumbers: [{ value: '1' }], addresses: [{ formatted: 'A', country: 'CH' }] },
    });
    const user = await scim.must('PUT', `/Users/${id}`, { userName });
    expect(Object.keys(user).sort()).toEqual(['active', 'emails', 'id', 'meta', 'schemas', 'userName']);
    expect(await stored(user)).toMatchObject({
      email,
      status: 'INACTIVE',
      nickname: null,
      phone: null,
      address: null,
      country: null,
    });
  });

  test.each([
    [replace('name.givenName', 'x'.repeat(151)), '400 invalidValue', /^name.givenName: Use at most 150/],
    [replace('emails', [{ value: 'no address' }]), '400 invalidValue', /^emails: /],
    [replace('password', 'password1'), '400 invalidValue', /^password: /],
    [replace('userName', 'x'.repeat(256)), '400 invalidValue', /^userName: Use at most 255/],
    [replace('userName', 'two\nlines'), '400 invalidValue', /^userName: Control/],
    [replace('userName', 'ROOT@example.com'), '409 uniqueness', /^userName: /],
    [{ op: 'remove', path: 'userName' }, '400 invalidValue', /^userName: A value is required/],
    [{ op: 'remove', path: 'password' }, '400 mutability', /^password: /],
    [replace('active', 'maybe'), '400 invalidValue', /^active: .* boolean/],
    [replace('title', 'nul\0'), '400 invalidValue', /^title: Control/],
    [replace('title', 'half \ud800'), '400 invalidValue', /^title: Control/],
    [replace('title', 'x'.repeat(40_000)), '400 invalidValue', /32768 bytes/],
    [replace('ims', Array(101).fill({ value: 'x' })), '400 invalidValue', /^ims: Give at most 100/],
    [
      replace(
        'ims',
        ['a', 'b'].map((value) => ({ value, primary: true })),
      ),
      '400 invalidValue',
      /^ims: Only one/,
    ],
    [replace('ims[type eq "home"].value', 'x'), '400 noTarget', /^ims: No item/],
    [{ op: 'remove' }, '400 noTarget', /^path: /],
    [replace('ims[type eq', 'x'), '400 invalidPath', /character 12/],
    [replace('title[value pr]', 'x'), '400 invalidPath', /character 6/],
    [replace('id', randomUUID()), '400 mutability', /^id: /],
    [replace('groups', []), '400 mutability', /^groups: /],
    [{ op: 'move', path: 'title' }, '400 invalidSyntax', /^Operations: /],
    [{ op: 'add', path: 'title' }, '400 invalidValue', /^value: /],
  ])('stays as they were if an operation of a PATCH is refused (%#)', async (operation, expected, detail) => {
    const user = await scim.createUser({ ims: [{ value: 'x', type: 'work' }] });
    const answer = await scim.patch(`/Users/${user.id}`, [
      replace('nickName', 'Z'),
      replace('locale', 'de'),
      operation,
    ]);
    expect([outcome(answer), answer.body.detail]).toEqual([expected, expect.stringMatching(detail)]);
    expect(await scim.get(`/Users/${user.id}`)).toEqual(user);
  });

  test("can be deactivated with an email that today's rule refuses", async () => {
    const { id } = await t.admin.createUser();
    await t.sql`update users set email = '"old style"@example.com' where id = ${id}`;
    expect(await scim.mustPatch(`/Users/${id}`, replace('active', false))).toMatchObject({ active: false });
  });

  test('loses none of the PATCHes that come at once', async () => {
    const path = `/Users/${(await scim.createUser()).id}`;
    const values = Array.from({ length: 8 }, (_, index) => `role ${index}`);
    await Promise.all(values.map((value) => scim.mustPatch(path, { op: 'add', path: 'roles', value: [{ value }] })));
    expect((await scim.get(path)).roles.map(({ value }) => value).sort()).toEqual(values);
  });

  test('makes one change and one audit event for each write that alters something', async () => {
    const after = await t.admin.changeCursor();
    const { id } = await scim.createUser();
    for (let round = 0; round < 2; round++)
      await scim.mustPatch(`/Users/${id}`, replace('nickName', 'Z'), replace('password', PASSWORD));
    await scim.must('DELETE', `/Users/${id}`);

    const changes = await eventually(async () => {
      const found = (await allChanges(t.admin, { after, userId: id })).filter(({ kind }) => kind);
      expect(found.map(({ kind }) => kind)).toEqual(['CREATED', 'UPDATED', 'DELETED']);
      return found;
    });
    expect(changes[1]).toMatchObject({ actorId: scim.client.id, changedFields: ['nickname', 'password'] });
    const events =
      await t.sql`select action from audit_events where subject_id = ${id} and actor_id = ${scim.client.id} order by id`;
    expect(events.map(({ action }) => action)).toEqual([
      'SCIM_USER_CREATED',
      'PASSWORD_CHANGED',
      'SCIM_USER_UPDATED',
      'SCIM_USER_DELETED',
      'USER_DEACTIVATED',
    ]);
    expect(t.logs.join() + (await everythingStored(t.sql))).not.toMatch(new RegExp(`${PASSWORD}|${scim.client.token}`));
  });

  test('has what SCIM stores in their personal data, and it goes with their erasure', async () => {
    const mark = uniqueName();
    const [email, userName] = [uniqueEmail(), `name ${mark}`];
    const { id } = await scim.createUser({
      userName,
      externalId: mark,
      title: mark,
      emails: [{ value: email }],
      password: PASSWORD,
    });
    const data = JSON.parse(await (await t.stranger.login(email)).ask('{ personalData }'));
    expect(data.scim).toMatchObject({ userName, externalId: mark, attributes: { title: mark } });
    await t.admin.must(`mutation { eraseUser(id: "${id}") { ${ERRORS} } }`);
    expect(await everythingStored(t.sql)).not.toContain(mark);
  });
});

describe('a group', () => {
  test('has a unique name, and is not created if a member is unknown', async () => {
    const { displayName } = await scim.createGroup();
    expect(outcome(await scim.send('POST', '/Groups', { displayName: displayName.toUpperCase() }))).toBe(
      '409 uniqueness',
    );
    expect((await scim.send('POST', '/Groups', {})).body.detail).toBe('displayName: A value is required.');
    const [name, id] = [uniqueName(), randomUUID()];
    const refused = await scim.send('POST', '/Groups', { displayName: name, members: asMembers({ id }) });
    expect([outcome(refused), refused.body.detail]).toEqual([
      '400 invalidValue',
      `members: There are no users with these ids: ${id}.`,
    ]);
    expect(await scim.find('/Groups', `displayName eq "${name}"`)).toEqual([]);
  });

  test.each([
    [{ op: 'add', path: 'members', value: [{ value: randomUUID() }] }, '400 invalidValue'],
    [{ op: 'add', path: 'members', value: [{ value: 'no id' }] }, '400 invalidValue'],
    [replace('members', [{ display: 'no value' }]), '400 invalidValue'],
    [{ op: 'remove', path: 'members[value sw "0"]' }, '400 invalidFilter'],
    [replace('members.value', randomUUID()), '400 mutability'],
  ])('stays as it was if an operation of a PATCH is refused (%#)', async (operation, expected) => {
    const group = await scim.createGroup({ members: asMembers(await scim.createUser()) });
    const operations = [
      replace('displayName', uniqueName()),
      replace('externalId', 'e'),
      { op: 'remove', path: 'members' },
      operation,
    ];
    expect(outcome(await scim.patch(`/Groups/${group.id}`, operations))).toBe(expected);
    expect(await scim.get(`/Groups/${group.id}`)).toEqual(group);
  });

  test('is emptied only when that is asked for, and takes its operations in order', async () => {
    const [ada, bea] = [await scim.createUser(), await scim.createUser({ active: false })];
    const group = await scim.createGroup({ members: asMembers(ada) });
    const path = `/Groups/${group.id}`;
    const [add, remove] = ['add', 'remove'].map((op) => (...users) => ({
      op,
      path: 'members',
      value: asMembers(...users),
    }));

    await scim.mustPatch(path, remove(), remove({ id: 'no id' }));
    await scim.must('PUT', path, { displayName: group.displayName });
    expect(await scim.membersOf(group)).toEqual([ada.id]);
    await scim.mustPatch(path, remove(bea), add(ada, bea), remove(ada));
    expect(await scim.membersOf(group)).toEqual([bea.id]);
    const answer = await scim.patch(`${path}?attributes=members.value`, [
      add(bea),
      { op: 'remove', path: 'members' },
      add(ada),
    ]);
    expect([answer.status, answer.body.members]).toEqual([200, asMembers(ada)]);
  });

  test('takes more members than the service does at once, and logs each', async () => {
    const users = await t.sql`insert into users (id, username, created_at, updated_at)
      select gen_random_uuid(), 'many-' || n, now(), now() from generate_series(1, 1001) n returning id`;
    const group = await scim.createGroup({ members: asMembers(...users) });
    expect(group.members).toHaveLength(1001);
    expect(await scim.must('PUT', `/Groups/${group.id}`, { ...group, members: [] })).toHaveProperty('members', []);
    const events =
      await t.sql`select count(*)::int from audit_events where details ->> 'groupId' = ${group.id} group by action`;
    expect([...events]).toEqual([{ count: 1001 }, { count: 1001 }]);
  });
});

describe('an ETag', () => {
  test('changes with everything that the resource shows, whoever changes it', async () => {
    const user = await scim.createUser();
    const groupId = await createGroup(t.admin);
    const [ofUser, ofGroup] = [`/Users/${user.id}`, `/Groups/${groupId}`];
    const membership = { groupId, userIds: [user.id] };
    for (const [path, change] of [
      [ofUser, () => scim.mustPatch(ofUser, replace('title', 'Cook'))],
      [ofUser, () => scim.mustPatch(ofUser, replace('externalId', 'e'))],
      [ofUser, () => t.admin.updateUser(user.id, { nickname: 'Z' })],
      [ofUser, () => t.admin.must(JOIN, membership)],
      [ofGroup, () => scim.mustPatch(ofGroup, replace('externalId', 'e'))],
      [
        ofGroup,
        () =>
          t.admin.must(`mutation { updateGroup(id: "${groupId}", input: {name: "${uniqueName()}"}) { ${ERRORS} } }`),
      ],
      [ofGroup, () => t.admin.must(LEAVE, membership)],
      [ofGroup, () => t.admin.must(JOIN, membership)],
      [ofGroup, () => t.admin.deleteUser(user.id)],
      [ofGroup, () => t.admin.restoreUser(user.id)],
      [ofGroup, () => t.admin.must(`mutation { eraseUser(id: "${user.id}") { ${ERRORS} } }`)],
    ]) {
      const before = await scim.get(path);
      await change();
      const after = await scim.get(path);
      expect(after.meta.version).not.toBe(before.meta.version);
      expect({ ...after, meta: null }).not.toEqual({ ...before, meta: null });
    }
  });

  test.each([
    ['/Users', () => scim.createUser({ externalId: 'e' })],
    ['/Groups', () => scim.createGroup({ externalId: 'e' })],
  ])('guards the reads and writes of %s', async (endpoint, create) => {
    const resource = await create();
    const [path, { version }] = [`${endpoint}/${resource.id}`, resource.meta];
    await scim.must('PUT', path, resource);
    const unchanged = await scim.send('GET', path, undefined, { 'if-none-match': `W/"other", ${version}` });
    expect([unchanged.status, unchanged.body, unchanged.headers.get('etag')]).toEqual([304, undefined, version]);

    const racing = await Promise.all(
      ['a', 'b', 'c'].map((value) => scim.patch(path, [replace('externalId', value)], { 'if-match': version })),
    );
    const winners = racing.filter(({ status }) => status !== 412);
    expect(winners.map(({ headers }) => headers.get('etag'))).toEqual([await versionOf(path)]);
    expect(outcome(await scim.send('GET', path, undefined, { 'if-none-match': version }))).toBe('200');
    expect(outcome(await scim.send('PUT', path, resource, { 'if-match': version }))).toBe('412');
    expect(outcome(await scim.send('PUT', path, resource, { 'if-none-match': '*' }))).toBe('412');
    expect(outcome(await scim.send('PUT', path, resource, { 'if-match': '*' }))).toBe('200');
    expect(outcome(await scim.send('DELETE', path, undefined, { 'if-match': 'W/"other"' }))).toBe('412');
    expect(outcome(await scim.send('DELETE', path, undefined, { 'if-match': await versionOf(path) }))).toBe('204');
  });
});

describe('access', () => {
  test('only an API key that still works is a bearer', async () => {
    const revoked = await Scim.withKey(t.admin);
    await t.admin.must(`mutation { revokeApiKey(id: "${revoked.client.id}") { ${ERRORS} } }`);
    for (const caller of [new Scim(t.stranger), new Scim(t.admin), revoked]) {
      const { body, headers } = await caller.send('GET', '/Users');
      expect([body.status, headers.get('www-authenticate')]).toEqual(['401', 'Bearer']);
    }
  });

  test.each([
    ['users:read', ['GET /Users', 'GET /Users/id', 'POST /Users/.search']],
    ['users:write', ['POST /Users', 'PUT /Users/id', 'PATCH /Users/id', 'DELETE /Users/id']],
    ['access:read', ['GET /Groups', 'GET /Groups/id', 'POST /Groups/.search']],
  ])('%s allows its requests and no others', async (permission, expected) => {
    const limited = await Scim.withKey(t.admin, [permission]);
    const allowed = [];
    for (const [endpoint, { id }] of [
      ['/Users', await scim.createUser()],
      ['/Groups', await scim.createGroup()],
    ]) {
      for (const [method, rest] of [
        ['GET', ''],
        ['GET', '/id'],
        ['POST', '/.search'],
        ['POST', ''],
        ['PUT', '/id'],
        ['PATCH', '/id'],
        ['DELETE', '/id'],
      ]) {
        const body = { userName: uniqueName(), displayName: uniqueName(), Operations: [replace('externalId', 'e')] };
        const { status } = await limited.send(
          method,
          endpoint + rest.replace('id', id),
          method === 'GET' ? undefined : body,
        );
        if (status !== 403) allowed.push(`${method} ${endpoint}${rest}`);
      }
    }
    expect(allowed).toEqual(expected);
  });

  test('a key cannot change a user or fill a group that has rights which it lacks', async () => {
    const auditor = await userWith(t.admin, ['audit:read']);
    expect(outcome(await scim.patch(`/Users/${auditor.id}`, [replace('title', 'Cook')]))).toBe('403');
    expect(outcome(await scim.send('DELETE', `/Users/${auditor.id}`))).toBe('403');
    const group = await scim.createGroup();
    await t.admin.must(GRANT, { input: { roleId: await createRole(t.admin, ['audit:read']), groupId: group.id } });
    const refused = await scim.patch(`/Groups/${group.id}`, [replace('members', asMembers(await scim.createUser()))]);
    expect([refused.status, refused.body.detail]).toEqual([403, expect.stringContaining('audit:read')]);
  });

  test('the last administrator stays', async () => {
    const mighty = await Scim.withKey(t.admin, ['*']);
    expect(outcome(await mighty.patch(`/Users/${t.admin.id}`, [replace('active', false)]))).toBe('400 mutability');
    expect(outcome(await mighty.send('DELETE', `/Users/${t.admin.id}`))).toBe('400 mutability');
    expect(await t.sql`select from scim_users where user_id = ${t.admin.id}`).toHaveLength(0);
    expect(await t.sql`select from audit_events where subject_id = ${t.admin.id} and action like 'SCIM%'`).toHaveLength(
      0,
    );
  });
});
