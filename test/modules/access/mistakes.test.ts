import { randomUUID } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { createGroup, createRole, GRANT } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { ERRORS, problems, uniqueName } from '../../support/client.js';

const t = sharedApp();

test('a grant on a group needs that group', async () => {
  const manager = await createRole(t.admin, ['access:manage']);
  const grant = async (resource: string, roleId = manager) =>
    problems(await t.admin.ask(GRANT, { input: { roleId, userId: t.admin.id, resource } }));

  expect(await grant(`group:${randomUUID().toUpperCase()}`)).toEqual(['resource NOT_FOUND']);
  expect(await grant(`group:${await createGroup(t.admin)}`)).toEqual([]);
  expect(await grant('group:sales')).toEqual(['resource NOT_FOUND']);
  expect(await grant('group:sales', await createRole(t.admin, ['invoices:approve']))).toEqual([]);
});

test.each(['createRole', 'createApiKey', 'updateRole'])(
  '%s warns of a near miss of a built-in permission',
  async (name) => {
    const id = name === 'updateRole' ? `id: "${await createRole(t.admin, [])}"` : '';
    const permissions = '["users:reed", "Audit.Read", "users:write", "invoices:approve", "quotes:write", "*"]';
    const { warnings } = await t.admin.must(
      `mutation { ${name}(${id} input: {name: "${uniqueName()}", permissions: ${permissions}}) { warnings ${ERRORS} } }`,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/^users:reed .* users:read\?$/),
      expect.stringMatching(/^Audit.Read .* audit:read\?$/),
    ]);
  },
);
