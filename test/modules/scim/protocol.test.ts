import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { SCIM_LIMITS } from '../../../src/modules/scim/scim.declarations.js';
import { uniqueName } from '../../support/client.js';
import { asMembers, ENTERPRISE, GROUP, outcome, sharedScim, USER } from './support.js';

const { t, scim } = sharedScim();

const search = (filter: string, endpoint = '/Users') =>
  scim.send('POST', `${endpoint}/.search`, { filter, attributes: ['id'] });

describe('a query', () => {
  const people: Record<string, { id: string; meta: { created: string } }> = {};
  let team;
  const among = (filter: string) => `userType eq "sample" and (${filter})`;
  const namesOf = (ids: string[]) =>
    Object.keys(people)
      .filter((name) => ids.includes(people[name].id))
      .join(' ');

  beforeAll(async () => {
    const samples = {
      ada: {
        title: '100% "Chef" \\ é',
        externalId: 'Ext-A',
        name: { givenName: 'Ada', familyName: 'Öztürk' },
        emails: [
          { type: 'work', value: 'ada@work.example', primary: true },
          { type: 'home', value: 'Ada@Home.example' },
        ],
        [ENTERPRISE]: { department: 'Kitchen', costCenter: '10' },
      },
      bea: { title: 'Cook', active: false, emails: [{ type: 'home', value: 'bea@work.example' }] },
      cem: { name: { middleName: 'Can' }, addresses: [{ locality: 'Bern', country: 'CH' }] },
    };
    for (const [name, sample] of Object.entries(samples)) {
      t.advanceClock(1000);
      people[name] = await scim.createUser({ userName: `${name}.sample`, userType: 'sample', ...sample });
    }
    team = await scim.createGroup({
      displayName: 'Sample team',
      externalId: 'Team',
      members: asMembers(people.ada, people.cem),
    });
  });

  test.each([
    ['USERNAME Eq "ADA.sample"', 'ada'],
    [`${USER}:userName sw "b"`, 'bea'],
    ['userName ne "ada.sample"', 'bea cem'],
    ['userName gt "ada.sample" and userName le "BEA.sample"', 'bea'],
    ['externalId eq "Ext-A"', 'ada'],
    ['externalId eq "ext-a"', ''],
    ['not (externalId eq "Ext-A")', 'bea cem'],
    ['id eq "no id"', ''],
    ['name.familyName eq "ÖZTÜRK"', 'ada'],
    ['name pr', 'ada cem'],
    ['name[middleName co "a"]', 'cem'],
    ['title eq "100% \\"Chef\\" \\\\ \\u00e9"', 'ada'],
    ['title co "%"', 'ada'],
    ['title co "_" or title eq "\' or 1=1 --"', ''],
    ['title ew "OK"', 'bea'],
    ['title eq null', 'cem'],
    ['title ne null', 'ada bea'],
    ['not (title sw "c")', 'ada cem'],
    ['active eq false', 'bea'],
    ['active eq True and title pr or addresses pr', 'ada cem'],
    ['active eq true and (title pr or emails pr)', 'ada'],
    ['emails co "@work."', 'ada bea'],
    ['emails.value eq "ada@home.EXAMPLE"', 'ada'],
    ['emails[type eq "work" and value ew "work.example"]', 'ada'],
    ['emails[type eq "work"].value eq "ada@home.example"', ''],
    ['emails[not (primary eq true)]', 'ada bea'],
    ['addresses.country eq "ch"', 'cem'],
    ['groups.display eq "sample TEAM"', 'ada cem'],
    [`${ENTERPRISE}:department eq "kitchen" and ${ENTERPRISE}:costCenter lt "2"`, 'ada'],
    ['meta.resourceType eq "User"', 'ada bea cem'],
  ])('%s finds "%s"', async (filter, expected) => {
    expect(namesOf(await scim.find('/Users', among(filter)))).toBe(expected);
  });

  test('finds by time, and users and groups by each other', async () => {
    const { ada, bea } = people;
    expect(namesOf(await scim.find('/Users', among(`meta.lastModified gt "${bea.meta.created}"`)))).toBe('cem');
    expect(namesOf(await scim.find('/Users', `groups eq "${team.id}"`))).toBe('ada cem');
    expect(await scim.find('/Groups', `members[value eq "${ada.id}" and type eq "User"]`)).toEqual([team.id]);
    expect(await scim.find('/Groups', `externalId eq "Team" and members pr and not (members eq "${bea.id}")`)).toEqual([
      team.id,
    ]);
  });

  const nested = (levels: number) => `${'('.repeat(levels)}title pr${')'.repeat(levels)}`;
  const ofLength = (length: number) => `title eq "${'x'.repeat(length - 11)}"`;

  test.each([
    ['', /character 1 /],
    ['title eq', /character 9 /],
    ['title like "a"', /character 7 /],
    ['title eq unquoted', /character 10 /],
    [`title eq "${'\n'.repeat(100)}`, /character 10 /],
    ['title pr)', /character 9 /],
    ['shoeSize eq "9"', /no attribute shoeSize/],
    ['__proto__ pr', /character 1 /],
    ['constructor pr', /no attribute constructor/],
    ['password eq "a"', /no attribute password/],
    ['active gt true', /active cannot be compared/],
    ['title eq 7', /title cannot be compared/],
    ['meta.created gt "yesterday"', /meta.created cannot be compared/],
    ['title eq "\\u0000"', /Control characters/],
    [nested(SCIM_LIMITS.filterDepth + 1), /at most 10 levels/],
    [ofLength(SCIM_LIMITS.filterLength + 1), /at most 2000 characters/],
  ])('a filter is refused with its cause (%#)', async (filter, detail) => {
    const answer = await search(filter);
    expect([outcome(answer), answer.body.detail]).toEqual(['400 invalidFilter', expect.stringMatching(detail)]);
  });

  test('a filter at the limits is answered', async () => {
    const crowded = Array(140).fill('emails pr').join(' or ');
    for (const filter of [nested(SCIM_LIMITS.filterDepth), ofLength(SCIM_LIMITS.filterLength), crowded])
      expect(outcome(await search(filter))).toBe('200');
  });

  test.each([
    [{ count: 2 }, 1, 'ada bea'],
    [{ startIndex: 3, count: 2 }, 3, 'cem'],
    [{ startIndex: -4, count: 1 }, 1, 'ada'],
    [{ startIndex: 9 }, 9, ''],
    [{ count: -1 }, 1, ''],
  ])('the page %j starts at %d', async (page, startIndex, names) => {
    const parameters = { filter: 'userType eq "sample"', ...page };
    const body = await scim.get('/Users', parameters);
    expect(body).toMatchObject({ totalResults: 3, startIndex, itemsPerPage: body.Resources.length });
    expect(namesOf(body.Resources.map(({ id }) => id))).toBe(names);
    expect(await scim.must('POST', '/Users/.search', parameters)).toEqual(body);
  });

  test('a page has a largest size, and the pages together have every live user once', async () => {
    await t.sql`insert into users (id, username, created_at, updated_at, deleted_at)
      select gen_random_uuid(), 'paged-' || n, now(), now(), case when n < 5 then now() end from generate_series(1, 210) n`;
    const pages = [await scim.get('/Users', { count: 1000 }), await scim.get('/Users', { startIndex: 201 })];
    const live = await t.sql`select id from users where deleted_at is null order by created_at, id`;
    expect(pages[0]).toMatchObject({ itemsPerPage: 200, totalResults: live.length });
    expect(pages.flatMap(({ Resources }) => Resources.map(({ id }) => id))).toEqual(live.map(({ id }) => id));
    expect(outcome(await scim.send('GET', '/Users?count=ten'))).toBe('400 invalidValue');
    expect((await scim.get('/Groups', { startIndex: '9'.repeat(30) })).Resources).toEqual([]);
  });

  test('attributes and excludedAttributes choose what is shown', async () => {
    const { id } = people.ada;
    const attributes = `USERNAME, name.givenName,emails.type,${ENTERPRISE}:costCenter,password,shoeSize`;
    expect(await scim.get(`/Users/${id}`, { attributes })).toEqual({
      schemas: [USER, ENTERPRISE],
      id,
      userName: 'ada.sample',
      name: { givenName: 'Ada' },
      emails: [{ type: 'work' }, { type: 'home' }],
      [ENTERPRISE]: { costCenter: '10' },
    });
    const excludedAttributes = `id,meta,emails,groups,title,userType,externalId,name.givenName,${ENTERPRISE}`;
    expect(await scim.get(`/Users/${id}`, { excludedAttributes })).toEqual({
      schemas: [USER],
      id,
      userName: 'ada.sample',
      active: true,
      name: { familyName: 'Öztürk' },
    });
  });
});

describe('the protocol', () => {
  test('discovery describes the server, and each entry is at its location', async () => {
    expect(await scim.get('/ServiceProviderConfig')).toMatchObject({
      schemas: ['urn:ietf:params:scim:schemas:core:2.0:ServiceProviderConfig'],
      patch: { supported: true },
      etag: { supported: true },
      bulk: { supported: false },
      filter: { supported: true, maxResults: 200 },
    });
    const [types, schemas] = [(await scim.get('/ResourceTypes')).Resources, (await scim.get('/Schemas')).Resources];
    expect(types).toMatchObject([
      { id: 'User', endpoint: '/Users', schema: USER, schemaExtensions: [{ schema: ENTERPRISE, required: false }] },
      { id: 'Group', endpoint: '/Groups', schema: GROUP },
    ]);
    expect(schemas.map(({ id }) => id)).toEqual([USER, ENTERPRISE, GROUP]);
    for (const entry of [...types, ...schemas])
      expect(await scim.get(entry.meta.location.replace(`${t.url}/scim/v2`, ''))).toEqual(entry);
  });

  test('every attribute that /Schemas calls writable is stored, found and removed', async () => {
    const special = { 'emails.value': 'every@example.com', 'addresses.country': 'CH' };
    const sampleOf = (attributes, prefix = '') =>
      Object.fromEntries(
        attributes
          .filter(({ mutability }) => mutability === 'readWrite')
          .map(({ name, type, multiValued, subAttributes }) => {
            const value = subAttributes
              ? sampleOf(subAttributes, `${name}.`)
              : type === 'boolean' || (special[prefix + name] ?? uniqueName());
            return [name, multiValued ? [value] : value];
          }),
      );
    const [core, enterprise] = (await scim.get('/Schemas')).Resources.map(({ attributes }) => sampleOf(attributes));
    const user = await scim.createUser({ ...core, [ENTERPRISE]: enterprise });
    expect(user).toMatchObject({ ...core, [ENTERPRISE]: enterprise });

    const testsOf = (object, prefix: string) =>
      Object.entries(object).flatMap(([name, value]) =>
        typeof value === 'object'
          ? testsOf([value].flat()[0], `${prefix}${name}.`)
          : `${prefix}${name} eq ${JSON.stringify(value)}`,
      );
    for (const tests of [
      testsOf(core, '').slice(0, 30),
      testsOf(core, '').slice(30),
      testsOf(enterprise, `${ENTERPRISE}:`),
    ])
      expect(await scim.find('/Users', tests.join(' and '))).toEqual([user.id]);

    const paths = [...Object.keys(core).filter((name) => name !== 'userName'), ENTERPRISE];
    const left = await scim.mustPatch(`/Users/${user.id}`, ...paths.map((path) => ({ op: 'remove', path })));
    expect(Object.keys(left).sort()).toEqual(['active', 'emails', 'id', 'meta', 'schemas', 'userName']);
  });

  test.each([
    ['POST', '/Bulk', '{}', '501'],
    ['GET', '/Me', undefined, '501'],
    ['POST', '/.search', '{}', '501'],
    ['GET', '/Things', undefined, '404'],
    ['GET', '/Users/7', undefined, '404'],
    ['GET', '/Schemas/urn:none', undefined, '404'],
    ['GET', '/Schemas?filter=id pr', undefined, '403'],
    ['PUT', '/ServiceProviderConfig', '{}', '405'],
    ['DELETE', '/Users', undefined, '405'],
    ['POST', '/Users/.search', { attributes: Array(201).fill('id') }, '400 invalidValue'],
    ['POST', '/Users', undefined, '400 invalidSyntax'],
    ['POST', '/Users', '{"password": "a secret', '400 invalidSyntax'],
    ['POST', '/Users', '[]', '400 invalidSyntax'],
    ['POST', '/Users', Buffer.from('{"userName": "Zoë"}', 'latin1'), '400 invalidSyntax'],
    ['POST', '/Users', '{"__proto__": {"userName": "inherited"}}', '400 invalidValue'],
    ['POST', '/Users', `{"title": ${'['.repeat(100_000)}${']'.repeat(100_000)}}`, '400 invalidValue'],
    ['POST', '/Users', ' '.repeat(SCIM_LIMITS.bodyBytes + 1), '413'],
  ])('%s %s gets the error of the RFC (%#)', async (method, path, body, expected) => {
    const answer = await scim.send(method, path, body);
    expect([outcome(answer), answer.headers.get('content-type')]).toEqual([
      expected,
      'application/scim+json; charset=utf-8',
    ]);
    expect(answer.body).toMatchObject({
      schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
      status: expected.slice(0, 3),
      detail: expect.not.stringContaining('secret'),
    });
  });

  test("a body is JSON of either type, and an error is in the caller's language", async () => {
    const post = (headers) => scim.send('POST', '/Users', { userName: uniqueName() }, headers);
    expect(outcome(await post({ 'content-type': 'application/json' }))).toBe('201');
    expect((await post({ 'content-type': 'text/plain', 'accept-language': 'de' })).body).toMatchObject({
      status: '415',
      detail: 'Senden Sie den Inhalt als application/scim+json.',
    });
  });

  test.each([
    [0, 'title', '400 invalidSyntax'],
    [1000, 'title', '200'],
    [1001, 'title', '400 invalidValue'],
    [501, 'ims[type pr and value pr]', '400 invalidValue'],
  ])('a PATCH of %d operations on %s gets %s', async (count, path, expected) => {
    const { id } = await scim.createUser();
    expect(outcome(await scim.patch(`/Users/${id}`, Array(count).fill({ op: 'remove', path })))).toBe(expected);
  });

  const [work, home] = [
    { type: 'work', value: 'w', primary: true },
    { type: 'home', value: 'h' },
  ];

  test.each([
    [
      { op: 'add', path: 'ims', value: [{ type: 'HOME', value: 'h', display: 'd' }] },
      [work, { type: 'HOME', value: 'h', display: 'd' }],
    ],
    [
      { op: 'add', value: { ims: [{ value: 'n', primary: true }] } },
      [{ ...work, primary: false }, home, { value: 'n', primary: true }],
    ],
    [
      { op: 'replace', path: 'ims[value eq "h"].primary', value: true },
      [
        { ...work, primary: false },
        { ...home, primary: true },
      ],
    ],
    [{ op: 'replace', path: 'ims[type eq "home"]', value: { value: 'n' } }, [work, { ...home, value: 'n' }]],
    [{ op: 'replace', path: 'ims', value: [home] }, [home]],
    [{ op: 'replace', path: 'ims', value: null }, undefined],
    [{ op: 'remove', path: 'ims', value: [{ value: 'w' }] }, [home]],
    [{ op: 'remove', path: 'ims.type' }, [{ value: 'w', primary: true }, { value: 'h' }]],
    [{ op: 'remove', path: 'ims[type eq "other"]' }, [work, home]],
  ])('%j changes a list', async (operation, expected) => {
    const { id } = await scim.createUser({ ims: [work, home] });
    expect((await scim.mustPatch(`/Users/${id}`, operation)).ims).toEqual(expected);
  });

  test('the limits page has the numbers of the code', () => {
    const section = /## SCIM(.*?)\n## /s.exec(readFileSync('docs/limits.md', 'utf8'))[1];
    const numbers = [...section.matchAll(/\| ([\d,]+) \|$/gm)].map(([, number]) => Number(number.replaceAll(',', '')));
    expect(numbers).toEqual(Object.values(SCIM_LIMITS));
  });
});

describe('fuzzing', () => {
  const options = (numRuns: number) => ({ seed: 7644, numRuns });
  const word = fc.constantFrom('a', 'A', 'ab', 'b', 'ΟΔΟΣ', 'οδος', 'é', '😀', '\uffee', '%', '\\', '"', "'");
  const hostile = fc.oneof(
    word,
    fc.string({ unit: 'binary', maxLength: 5 }),
    fc.constantFrom('\0', '\ud800', '__proto__', ''),
  );
  const itemFilter = fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(
          fc.constantFrom('value', 'type'),
          fc.constantFrom('eq', 'ne', 'co', 'sw', 'ew', 'gt', 'ge', 'lt', 'le'),
          word,
        )
        .map(([name, op, value]) => `${name} ${op} ${JSON.stringify(value)}`),
      fc.constantFrom('type pr', 'primary eq true', 'primary ne false', 'display eq null'),
      tie('filter').map((inner) => `not (${inner})`),
      fc.tuple(tie('filter'), fc.constantFrom('and', 'or'), tie('filter')).map((parts) => `(${parts.join(' ')})`),
    ),
  })).filter;

  test('the database and PATCH agree on which items a filter chooses', async () => {
    const path = `/Users/${(await scim.createUser()).id}`;
    const item = fc.record({ value: word, type: word, primary: fc.boolean() }, { requiredKeys: ['value'] });
    const property = fc.asyncProperty(item, itemFilter, async (value, filter) => {
      const { id } = await scim.mustPatch(path, { op: 'replace', path: 'ims', value });
      const isFound = (await scim.find('/Users', `id eq "${id}" and ims[${filter}]`)).length > 0;
      const { ims } = await scim.mustPatch(path, { op: 'remove', path: `ims[${filter}]` });
      expect(ims).toEqual(isFound ? undefined : [value]);
    });
    await fc.assert(property, options(50));
  });

  test('any filter is answered or refused as invalid', async () => {
    const name = fc.constantFrom(
      'id',
      'userName',
      'externalId',
      'displayName',
      'active',
      'name',
      'emails',
      'emails.type',
      'groups',
      'members',
      'manager',
      'meta',
      'meta.created',
      'meta.resourceType',
      ENTERPRISE,
    );
    const value = fc
      .oneof(hostile, fc.constantFrom(true, null, 1, '2024-01-15T13:00:00Z'))
      .map((each) => JSON.stringify(each));
    const term = fc.oneof(
      fc.tuple(name, fc.constantFrom('eq', 'ne', 'co', 'gt'), value).map((parts) => parts.join(' ')),
      name.map((each) => `${each} pr`),
      fc.tuple(name, itemFilter).map(([each, filter]) => `${each}[${filter}]`),
    );
    const noise = fc.oneof(hostile, fc.constantFrom('(', ')', '[', ']', '.', ' or ', ' not '));
    const damaged = fc
      .tuple(term, fc.nat(30), noise)
      .map(([text, at, added]) => text.slice(0, at) + added + text.slice(at));
    const outcomes = new Set();
    const property = fc.asyncProperty(fc.oneof(term, damaged), async (filter) => {
      for (const endpoint of ['/Users', '/Groups']) outcomes.add(outcome(await search(filter, endpoint)));
      expect([...outcomes].filter((each) => !['200', '400 invalidFilter'].includes(each))).toEqual([]);
    });
    await fc.assert(property, options(150));
    expect(outcomes.size).toBe(2);
  });

  test.each([
    [
      '/Users',
      () => scim.createUser(),
      [
        'title',
        'nickName',
        'name',
        'name.givenName',
        'active',
        'emails',
        'phoneNumbers',
        'addresses',
        'addresses.country',
        'manager',
        ENTERPRISE,
      ],
    ],
    ['/Groups', () => scim.createGroup(), ['displayName', 'members', 'members.type']],
  ])(
    'any PATCH of %s applies wholly or not at all, and a PUT of the result changes nothing',
    async (endpoint, create, names) => {
      let current = await create();
      const url = `${endpoint}/${current.id}`;
      const name = fc.constantFrom(...names, 'externalId', 'meta', '__proto__');
      const path = fc.oneof(
        { arbitrary: name, weight: 4 },
        fc
          .tuple(name, itemFilter, fc.constantFrom('', '.value', '.primary'))
          .map(([each, filter, part]) => `${each}[${filter}]${part}`),
      );
      const scalar = fc.oneof(
        { arbitrary: word, weight: 4 },
        hostile,
        fc.constantFrom(null, true, 'False', 7, 'CH', t.admin.id),
      );
      const object = fc.dictionary(
        fc.oneof(fc.constantFrom('value', 'type', 'primary', 'formatted', 'country'), name),
        scalar,
        { maxKeys: 3 },
      );
      const operation = fc.record({
        op: fc.constantFrom('add', 'Replace', 'remove'),
        path: fc.option(path, { freq: 8 }),
        value: fc.oneof(scalar, object, fc.array(object, { maxLength: 2 })),
      });
      let applied = 0;
      const property = fc.asyncProperty(fc.array(operation, { minLength: 1, maxLength: 2 }), async (operations) => {
        const { status, body } = await scim.patch(`${url}?excludedAttributes=none`, operations);
        expect([200, 400, 409]).toContain(status);
        if (status === 200) [current, applied] = [body, applied + 1];
        expect(status === 200 ? await scim.must('PUT', url, body) : await scim.get(url)).toEqual(current);
      });
      await fc.assert(property, options(100));
      expect(applied).toBeGreaterThan(5);
    },
  );
});
