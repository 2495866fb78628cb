import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from '@jest/globals';
import { createKey, userWith } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { ERRORS, uniqueEmail } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';

const t = sharedApp();

function post(client, content: string, fields: [string, string][] = []) {
  const body = new FormData();
  body.append('file', new Blob([content]), 'users');
  for (const [name, value] of fields) body.append(name, value);
  return client.fetch('/import', { method: 'POST', body });
}

const linesOf = async (response) =>
  (await (await response).text())
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const audited = async (action: string, { id }) =>
  (await t.admin.ask(`{ auditEvents(actions: [${action}], actorId: "${id}") { totalCount } }`)).totalCount;

test("an import runs with the caller's rights, and tells its course in their language", async () => {
  const desk = await userWith(t.admin, ['users:write']);
  const email = uniqueEmail();
  const file = `Kontakt,password\n${email},\nroot@example.com,a takeover by import\n`;
  const fields: [string, string][] = [
    ['map', 'Kontakt=email'],
    ['onConflict', 'update'],
  ];

  const checked = await linesOf(
    post(desk.with({ headers: { 'accept-language': 'de' } }), file, [...fields, ['dryRun', 'true']]),
  );
  expect(Object.assign({}, ...checked)).toMatchObject({
    columns: [
      { name: 'Kontakt', field: 'email' },
      { name: 'password', field: 'password' },
    ],
    invalid: { line: 3, message: expect.stringContaining('Berechtigung') },
    rejected: expect.stringContaining('root@example.com'),
    summary: { created: 1, updated: 0, invalid: 1, isWritten: false },
  });
  expect(await audited('IMPORT_STARTED', desk)).toBe(0);

  const lines = await linesOf(post(desk, file, [...fields, ['skipInvalid', 'true']]));
  expect(lines.slice(-2)).toMatchObject([
    { progress: { stage: 'importing' } },
    { summary: { created: 1, invalid: 1, isWritten: true } },
  ]);
  const { nodes } = await t.admin.ask('{ userChanges(first: 1000) { nodes { actorId user { email } } } }');
  expect([nodes.at(-1), await audited('IMPORT_STARTED', desk)]).toEqual([{ actorId: desk.id, user: { email } }, 1]);
  await t.stranger.loginAsAdministrator();
});

test('the routes refuse whoever lacks the permission, and name what is wrong with a request', async () => {
  const [reader, writer] = [await createKey(t.admin, ['users:read']), await createKey(t.admin, ['users:write'])];
  const refusalOf = async (sent) => `${(await sent).status} ${(await (await sent).json()).errors[0].message}`;
  expect(await refusalOf(post(t.stranger, 'email'))).toMatch(/^401/);
  expect(await refusalOf(post(reader, 'email'))).toMatch(/^403.*users:write/);
  expect(await refusalOf(writer.fetch('/export'))).toMatch(/^403.*users:read/);
  expect(await refusalOf(reader.fetch('/export?withPasswordHashes=true'))).toMatch(
    /^400 withPasswordHashes: There is no such option/,
  );
  expect(
    await refusalOf(
      post(writer, 'email', [
        ['dryrun', 'true'],
        ['onConflict', 'merge'],
      ]),
    ),
  ).toMatch(/^400 dryrun: .* onConflict: Use one of/);
  expect(await refusalOf(writer.fetch('/import', { method: 'POST', body: 'email' }))).toMatch(
    /^400 Send a multipart form/,
  );
  expect((await linesOf(post(writer, '[{"email": '))).at(-1).errors).toMatchObject([
    { message: expect.stringMatching(/^Line 1: the JSON is cut off/) },
  ]);
  expect((await linesOf(post(writer, `email\n${'x\n'.repeat(50_001)}`))).at(-1).errors[0].message).toMatch(
    /^More than 50000 rows/,
  );
});

test('a large upload is refused before it has come, and one import at a time is taken', async () => {
  function begin(length: number) {
    const headers = {
      authorization: `Bearer ${t.admin.token}`,
      'content-type': 'multipart/form-data; boundary=b',
      'content-length': length,
    };
    const sending = request(`${t.url}/import`, { method: 'POST', headers }).on('error', () => undefined);
    sending.write('--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\nemail');
    return sending;
  }
  const large = begin(200 * 2 ** 20);
  expect((await once(large, 'response'))[0].statusCode).toBe(413);
  large.destroy();

  const statusOfNext = async () => {
    const response = await post(t.admin, 'email\n', [['dryRun', 'true']]);
    return response.text().then(() => response.status);
  };
  // Of two, one has the turn and the other is refused.
  const slow = [begin(1000), begin(1000)];
  expect((await Promise.race(slow.map((each) => once(each, 'response'))))[0].statusCode).toBe(429);
  for (const each of slow) each.destroy();
  await eventually(async () => expect(await statusOfNext()).toBe(200));
});

test('an export has no hashes, guards its cells, and is audited', async () => {
  const reader = await createKey(t.admin, ['users:read']);
  const [formula, gone] = [await t.admin.createUser({ nickname: '=1+1' }), await t.admin.createUser()];
  await t.admin.deleteUser(gone.id);
  const csv = await (await reader.fetch('/export')).text();
  expect(csv).toMatch(new RegExp(`${formula.email}.*'=1\\+1`));
  expect(csv).not.toMatch(new RegExp(`\\$2b\\$|${gone.id}`));
  expect((await linesOf(reader.fetch('/export?format=jsonl&includeDeleted=true'))).at(-1).id).toBe(gone.id);
  expect(await audited('EXPORT_STARTED', reader)).toBe(2);
});

test('a long request outlasts its access token, and not its session', async () => {
  const desk = await userWith(t.admin, ['users:write']);
  const { identity } = await t.app.authenticator.authenticate(desk.token);
  const kindNow = async () =>
    (
      await t.app.authenticator.actorNow({
        headers: { authorization: `Bearer ${desk.token}` },
        caller: { actor: { identity } },
      })
    ).identity.kind;
  t.advanceClock(3_600_000);
  const whileExpired = await kindNow();
  t.advanceClock(-3_600_000);
  await desk.must(`mutation { logout { ${ERRORS} } }`);
  expect(whileExpired).toBe('user');
  await eventually(async () => expect(await kindNow()).toBe('stranger'));
});
