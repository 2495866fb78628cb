import { attribute, list, resourceType } from '../protocol/schema.js';

export const GROUP = resourceType('/Groups', {
  id: 'urn:ietf:params:scim:schemas:core:2.0:Group',
  name: 'Group',
  description: 'A set of users.',
  attributes: [
    attribute('displayName', 'The name of the group.', { required: true, uniqueness: 'server' }),
    list('members', 'The users in the group, active or not.', [
      attribute('value', 'The id of the user.', { required: true, mutability: 'immutable', caseExact: true }),
      attribute('type', 'Always User. A group cannot be a member.', { mutability: 'immutable' }),
    ]),
  ],
});
