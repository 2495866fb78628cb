import { createGroup, createRole, GRANT } from '../../support/access.js';
import { ADMIN, LOGGED_IN, SELF, SELF_OR_READERS } from '../../support/callers.js';

const GRANT_INPUT = 'input: {roleId: $role, userId: $user}';

export const operations = {
  'Query.permissions': [LOGGED_IN],
  'Query.grantedGroups': [LOGGED_IN],
  'Query.can': [SELF, 'userId: $user, permission: "x"'],
  'Query.group': [SELF, 'id: $group'],
  'Query.groups': [ADMIN],
  'Query.role': [ADMIN, 'id: $role'],
  'Query.roles': [ADMIN],
  'Query.roleGrants': [SELF, 'userId: $user'],
  'Mutation.createGroup': [ADMIN, 'input: {name: $name}'],
  'Mutation.updateGroup': [ADMIN, 'id: $group, input: {}'],
  'Mutation.deleteGroup': [ADMIN, 'id: $group'],
  'Mutation.addGroupMembers': [ADMIN, 'groupId: $group, userIds: [$user]'],
  'Mutation.removeGroupMembers': [ADMIN, 'groupId: $group, userIds: [$user]'],
  'Mutation.createRole': [ADMIN, 'input: {name: $name, permissions: []}'],
  'Mutation.updateRole': [ADMIN, 'id: $role, input: {}'],
  'Mutation.deleteRole': [ADMIN, 'id: $role'],
  'Mutation.grantRole': [ADMIN, GRANT_INPUT],
  'Mutation.revokeRole': [ADMIN, GRANT_INPUT],
};

export const nestedFields = {
  'RoleChange.role': [ADMIN, 'changes(types: [ROLE_CREATED]) { nodes { ... on RoleChange { role { name } } } }'],
  'GrantChange.grant': [
    SELF,
    'changes(types: [ROLE_GRANTED], userId: $user) { nodes { ... on GrantChange { grant { id } } } }',
  ],
  'User.groups': [SELF_OR_READERS, 'user(id: $user) { groups { nodes { name } } }'],
  'User.roles': [SELF, 'user(id: $user) { roles { nodes { name } } }'],
  'Group.members': [SELF, 'group(id: $group) { members { nodes { id } } }'],
  'RoleGrant.role': [SELF, 'roleGrants(userId: $user) { nodes { role { name } } }'],
};

export const placeholders = {
  group: async ({ admin, owner }) => createGroup(admin, [(await owner()).id]),
  async role({ admin, owner }) {
    const roleId = await createRole(admin, []);
    await admin.must(GRANT, { input: { roleId, userId: (await owner()).id } });
    return roleId;
  },
};
