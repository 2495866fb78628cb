import { expect, test } from '@jest/globals';
import { OnConflict } from '../../../src/modules/transfer/conflicts.js';
import { sharedApp } from '../../support/app.js';
import { ERRORS, problems, uniqueEmail } from '../../support/client.js';
import { importText } from '../../support/transfer.js';

const t = sharedApp();
const IMPORT = `mutation ($users: [ImportUserInput!]!) { importUsers(users: $users, onConflict: UPDATE) { updated ${ERRORS} } }`;
const UPDATE = { onConflict: OnConflict.UPDATE };
const metadataOf = (id: string) => t.admin.ask(`{ user(id: "${id}") { userMetadata appMetadata } }`);

test('an update replaces an object, an empty cell clears it, and a file without the column leaves it', async () => {
  const { id, email } = await t.admin.createUser({ userMetadata: { a: 1 }, appMetadata: { a: 1 } });
  await importText(t, `email,externalId,nickname\n${email},,Zed`, UPDATE);
  expect(await metadataOf(id)).toEqual({ userMetadata: { a: 1 }, appMetadata: { a: 1 } });

  const file = `email,userMetadata,Billing\n${email},,"{""id"": 12345678901234567890, ""b"": 2}"`;
  const options = { ...UPDATE, map: ['Billing=appMetadata'] };
  await importText(t, file, options);
  expect(await metadataOf(id)).toEqual({ userMetadata: {}, appMetadata: { id: '12345678901234567890', b: 2 } });
  expect(await importText(t, file, options)).toMatchObject({ updated: 0, skipped: 1 });
});

test('a row with bad metadata is named, and the column can be left out', async () => {
  const values = ['[1]', '"text"', '{"a": 1e999}', '{"a": "\\u0000"}', `{"a": "${'x'.repeat(5000)}"}`];
  const file = values.map((value) => `{"email": "${uniqueEmail()}", "app_metadata": ${value}}`).join('\n');
  expect((await importText(t, file)).problems).toEqual(
    ['JSON object', 'JSON object', 'too large', 'NUL', '4096 bytes'].map((cause, index) =>
      expect.stringMatching(`^${index + 1} appMetadata: .*${cause}`),
    ),
  );
  expect(await importText(t, file, { map: ['app_metadata=ignore'] })).toMatchObject({ created: 5 });
});

test('importUsers takes it by the same rules', async () => {
  const { id, email } = await t.admin.createUser({ appMetadata: { a: 1 } });
  await t.admin.must(IMPORT, { users: [{ email, appMetadata: { b: 2 } }] });
  expect(await metadataOf(id)).toEqual({ userMetadata: {}, appMetadata: { b: 2 } });
  expect(problems(await t.admin.ask(IMPORT, { users: [{ email, userMetadata: 1 }] }))).toEqual([
    'users.0.userMetadata INVALID',
  ]);
});
