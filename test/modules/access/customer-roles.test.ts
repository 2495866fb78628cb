import { expect, test } from '@jest/globals';
import { createGroup, createRole, GRANT, JOIN, userWith } from '../../support/access.js';
import { attempt, setUserPassword } from '../../support/account.js';
import { sharedApp } from '../../support/app.js';
import { codeOf, ERRORS, uniqueName } from '../../support/client.js';

const t = sharedApp();
const DESK = ['users:read', 'users:write'];
const update = (id: string, input: string, client = t.admin) =>
  attempt(client, `updateRole(id: "${id}", input: {${input}})`);
const mark = (id: string, client = t.admin) => update(id, 'isCustomerRole: true', client);

test('a help desk reaches a customer while the role is marked, if it holds their other permissions', async () => {
  const desk = await userWith(t.admin, DESK);
  const customer = await userWith(t.admin, ['app:premium']);
  await expect(setUserPassword(desk, customer.id)).rejects.toThrow('app:premium');

  expect(await mark(customer.roleId)).toEqual([]);
  await update(customer.roleId, `name: "${uniqueName()}"`);
  expect(await desk.ask(`{ user(id: "${customer.id}") { sessions { totalCount } } }`)).toEqual({
    sessions: { totalCount: 1 },
  });
  expect(await setUserPassword(desk, customer.id)).toEqual([]);

  const other = await createRole(t.admin, ['app:premium']);
  await t.admin.must(GRANT, {
    input: { roleId: other, groupId: await createGroup(t.admin, [customer.id]), resource: 'shop:1' },
  });
  await expect(setUserPassword(desk, customer.id)).rejects.toThrow('app:premium');
  await mark(other);
  expect(await setUserPassword(desk, customer.id)).toEqual([]);
  await update(other, 'isCustomerRole: false');
  await expect(setUserPassword(desk, customer.id)).rejects.toThrow('app:premium');
});

test.each(['*', 'users:read', ' foods:manage '])('a role cannot have both the mark and "%s"', async (permission) => {
  const permissions = `permissions: ["app:a", "${permission}"]`;
  const refused = ['isCustomerRole INVALID'];
  expect(
    await attempt(t.admin, `createRole(input: {name: "${uniqueName()}", ${permissions}, isCustomerRole: true})`),
  ).toEqual(refused);
  expect(await mark(await createRole(t.admin, [permission]))).toEqual(refused);

  const id = await createRole(t.admin, ['app:a']);
  await mark(id);
  expect(await update(id, permissions)).toEqual(['permissions INVALID']);
  expect(await update(id, `${permissions}, isCustomerRole: false`)).toEqual([]);
});

test('the mark has no effect once Rollcall checks one of the permissions', async () => {
  const customer = await userWith(t.admin, ['audit:read']);
  await t.sql`update roles set is_customer_role = true where id = ${customer.roleId}`;
  await expect(setUserPassword(await userWith(t.admin, DESK), customer.id)).rejects.toThrow('audit:read');
});

test("marking and granting still take the role's permissions", async () => {
  const manager = await userWith(t.admin, [...DESK, 'access:manage']);
  const roleId = await createRole(t.admin, ['app:premium']);
  await expect(mark(roleId, manager)).rejects.toThrow('FORBIDDEN');

  await mark(roleId);
  const groupId = await createGroup(t.admin);
  await t.admin.must(GRANT, { input: { roleId, groupId } });
  expect(codeOf(await manager.request(GRANT, { input: { roleId, userId: manager.id } }))).toBe('FORBIDDEN');
  expect(codeOf(await manager.request(JOIN, { groupId, userIds: [manager.id] }))).toBe('FORBIDDEN');

  const own = await manager.must(
    `mutation { createRole(input: {name: "${uniqueName()}", permissions: [], isCustomerRole: true}) { role { id } ${ERRORS} } }`,
  );
  await expect(update(own.role.id, 'permissions: ["app:premium"]', manager)).rejects.toThrow('FORBIDDEN');
});
