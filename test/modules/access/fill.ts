import { createGroup, createRole, GRANT } from '../../support/access.js';

export async function fill({ admin, me }) {
  await admin.must(GRANT, {
    input: { roleId: await createRole(admin, ['invoices:approve']), groupId: await createGroup(admin, [me.id]) },
  });
}
