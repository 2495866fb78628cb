import { ERRORS, uniqueEmail } from './client.js';

export const tryInvite = (client, input: object) =>
  client.ask(
    `mutation ($input: InviteUserInput!) { inviteUser(input: $input) { invitation { id email status } ${ERRORS} } }`,
    {
      input: { email: uniqueEmail(), ...input },
    },
  );
