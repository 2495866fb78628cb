import { CHANGE } from './client.js';

/** Every field of every type. */
export const ANY_CHANGE = `cursor type occurredAt actorId
  ... on UserChange { ${CHANGE} }
  ... on GroupChange { groupId name description createdAt }
  ... on MembershipChange { groupId userId createdAt }
  ... on RoleChange { role { id name description permissions isCustomerRole createdAt } }
  ... on GrantChange { grant { id roleId userId groupId resource createdAt } }
  ... on SessionChange { sessionId userId }
  ... on CredentialChange { userId credentialKind credentialId }`;

const ARGUMENTS = 'after: $after, types: $types, userId: $userId';
const VARIABLES = '$after: String, $types: [ChangeType!], $userId: ID';

export const CHANGES = `query (${VARIABLES}, $first: Int) {
  changes(${ARGUMENTS}, first: $first) { cursor hasMore nodes { ${ANY_CHANGE} } } }`;
export const CHANGED = `subscription (${VARIABLES}) { changed(${ARGUMENTS}) { ${ANY_CHANGE} } }`;

export async function allChanges(client, variables = {}) {
  const page = await client.ask(CHANGES, { ...variables, first: 1000 });
  return page.hasMore
    ? [...page.nodes, ...(await allChanges(client, { ...variables, after: page.cursor }))]
    : page.nodes;
}

export const typesIn = (changes) => changes.map(({ type }) => type);

/** What a reader holds who has applied these changes. It throws at one that does not follow from those before. */
export function applyChanges(
  changes,
  state = { users: {}, groups: {}, members: {}, roles: {}, grants: {}, sessions: {}, credentials: {} },
) {
  for (const change of changes) {
    const { type, userId, groupId, role, grant } = change;
    const [table, key, row, needs = []] = {
      USER: () => ['users', userId, change.version],
      GROUP: () => ['groups', groupId, [change.name, change.description]],
      MEMBER: () => ['members', `${groupId} ${userId}`, true, [groupId, userId]],
      ROLE: () =>
        grant
          ? ['grants', grant.id, grant.resource, [grant.roleId, grant.userId ?? grant.groupId]]
          : ['roles', role.id, [role.name, role.permissions, role.isCustomerRole]],
      SESSION: () => ['sessions', change.sessionId, userId, [userId]],
      CREDENTIAL: () => ['credentials', change.credentialId, userId, [userId]],
    }[type.split('_')[0]]();

    const isNew = /CREATED|ADDED|GRANTED|STARTED/.test(type);
    const isKnown = (id) => id in state.users || id in state.groups || id in state.roles;
    if (isNew === key in state[table] || !needs.every(isKnown))
      throw new Error(`Out of order: ${JSON.stringify(change)}`);
    if (type !== 'USER_DELETED' && /ERASED|DELETED|REMOVED|REVOKED|ENDED/.test(type)) delete state[table][key];
    else state[table][key] = row;
  }
  return state;
}

/** The same, from the server's tables. */
export async function storedState(sql) {
  const read = async (query) => Object.fromEntries(await query.values());
  return {
    users: await read(sql`select id, version from users`),
    groups: await read(sql`select id, json_build_array(name, description) from groups`),
    members: await read(sql`select group_id || ' ' || user_id, true from group_members`),
    roles: await read(sql`select id, json_build_array(name, permissions, is_customer_role) from roles`),
    grants: await read(sql`select id, resource from role_grants`),
    sessions: await read(sql`select id, user_id from sessions`),
    credentials: await read(sql`select user_id, user_id from second_factors where enabled_at is not null
      union all select id, user_id from passkeys union all select id, user_id from identities`),
  };
}
