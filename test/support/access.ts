import { Client, ERRORS, uniqueName } from './client.js';

export const ADMINISTRATOR = '00000000-0000-7000-8000-000000000001';
export const GRANT = `mutation ($input: RoleGrantInput!) { grantRole(input: $input) { ${ERRORS} } }`;
export const REVOKE = GRANT.replace('grantRole', 'revokeRole');
export const JOIN = `mutation ($groupId: ID!, $userIds: [ID!]!) { addGroupMembers(groupId: $groupId, userIds: $userIds) { ${ERRORS} } }`;
export const LEAVE = JOIN.replace('add', 'remove');

export async function createRole(client: Client, permissions: string[], name = uniqueName()): Promise<string> {
  const query = `mutation ($input: CreateRoleInput!) { createRole(input: $input) { role { id } ${ERRORS} } }`;
  return (await client.must(query, { input: { name, permissions } })).role.id;
}

export async function createGroup(client: Client, userIds: string[] = [], name = uniqueName()): Promise<string> {
  const query = `mutation ($name: String!) { createGroup(input: {name: $name}) { group { id } ${ERRORS} } }`;
  const { group } = await client.must(query, { name });
  await client.must(JOIN, { groupId: group.id, userIds });
  return group.id;
}

export async function createKey(client: Client, permissions: string[], expiresAt?: string) {
  const query = `mutation ($input: CreateApiKeyInput!) { createApiKey(input: $input) { secret apiKey { id } ${ERRORS} } }`;
  const { secret, apiKey } = await client.must(query, { input: { name: 'A service', permissions, expiresAt } });
  return Object.assign(new Client(client.url, secret), { user: apiKey });
}

/** A new user, signed in, who holds these permissions. */
export async function userWith(admin: Client, permissions: string[], resource?: string) {
  const user = await new Client(admin.url).signUp();
  const roleId = await createRole(admin, permissions);
  await admin.must(GRANT, { input: { roleId, userId: user.id, resource } });
  return Object.assign(user, { roleId });
}
