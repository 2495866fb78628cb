import type { ChangeType } from '../../../kernel/module.js';
import { READ_ACCESS } from '../access.declarations.js';

const shownAs =
  (name: string, isAboutUser: boolean) =>
  (description: string): ChangeType => ({
    description,
    shownAs: name,
    permission: READ_ACCESS,
    isAboutUser,
  });

const ofGroup = shownAs('GroupChange', false);
const ofMembership = shownAs('MembershipChange', true);
const ofRole = shownAs('RoleChange', false);
const ofGrant = shownAs('GrantChange', true);

export const accessChangeTypes = {
  GROUP_CREATED: ofGroup('A group was created.'),
  GROUP_UPDATED: ofGroup('A group got a new name or description.'),
  GROUP_DELETED: ofGroup('A group was deleted. Its members and grants have gone just before.'),
  MEMBER_ADDED: ofMembership('A user joined a group.'),
  MEMBER_REMOVED: ofMembership('A user left a group.'),
  ROLE_CREATED: ofRole('A role was created.'),
  ROLE_UPDATED: ofRole('A role got a new name, description, permissions or `isCustomerRole`.'),
  ROLE_DELETED: ofRole('A role was deleted. Its grants have gone just before.'),
  ROLE_GRANTED: ofGrant('A user or a group got a role.'),
  ROLE_REVOKED: ofGrant('A user or a group lost a role.'),
};

export type AccessChangeType = keyof typeof accessChangeTypes;
