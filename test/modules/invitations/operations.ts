import { ADMIN, ANYONE, READERS } from '../../support/callers.js';
import { tryInvite } from '../../support/invitations.js';

export const operations = {
  'Query.invitations': [READERS],
  'Query.invitationPreview': [ANYONE, 'token: "x"'],
  'Mutation.inviteUser': [ADMIN, 'input: {email: $email, groupIds: [$group]}'],
  'Mutation.resendInvitation': [ADMIN, 'id: $invitation'],
  'Mutation.revokeInvitation': [ADMIN, 'id: $invitation'],
  'Mutation.acceptInvitation': [ANYONE, 'token: "x"'],
};

export const placeholders = {
  invitation: async ({ admin }) => (await tryInvite(admin, {})).invitation.id,
};
