import { createGroup } from '../../support/access.js';
import { tryInvite } from '../../support/invitations.js';

export async function fill({ admin }) {
  await tryInvite(admin, { groupIds: [await createGroup(admin)] });
}
