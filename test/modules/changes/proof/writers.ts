import { createGroup, createRole, GRANT, JOIN } from '../../../support/access.js';
import { attempt, enableTotp } from '../../../support/account.js';
import { Client, uniqueName } from '../../../support/client.js';

/** Writes of every type but a user's own. Any may be refused, or cut off by a fault. */
export function accessWriter(anyClient, random: () => number, recentUser: () => { id: string }) {
  const [groups, roles] = [[], []];
  const latest = (list) => list.at(-1 - Math.floor(random() * 2));
  const writes = [
    async () => groups.push(await createGroup(anyClient(), [recentUser().id])),
    async () => roles.push(await createRole(anyClient(), ['app:a'])),
    () => anyClient().ask(JOIN, { groupId: latest(groups), userIds: [recentUser().id] }),
    () => anyClient().ask(GRANT, { input: { roleId: latest(roles), userId: recentUser().id } }),
    () => anyClient().ask(GRANT, { input: { roleId: latest(roles), groupId: latest(groups) } }),
    () => attempt(anyClient(), `updateRole(id: "${latest(roles)}", input: {name: "${uniqueName()}"})`),
    () => attempt(anyClient(), `deleteGroup(id: "${groups.at(-3)}")`),
    () => attempt(anyClient(), `deleteRole(id: "${roles.at(-3)}")`),
    async () => {
      const me = await new Client(anyClient().url).signUp();
      await enableTotp(me);
      await attempt(me, 'logout');
    },
  ];
  return () => writes[Math.floor(random() * writes.length)]();
}

/** For the soak: a group of a thousand comes and goes, which makes 2,002 changes. */
export function bulkWriter(anyClient, sql) {
  return async () => {
    const members = await sql`select id from users where deleted_at is null order by random() limit 1000`;
    if (members.length < 1000) {
      const users = Array.from({ length: 500 }, () => ({ username: uniqueName() }));
      await anyClient().ask('mutation ($users: [ImportUserInput!]!) { importUsers(users: $users) { __typename } }', {
        users,
      });
    } else {
      const id = await createGroup(
        anyClient(),
        members.map((user) => user.id),
      );
      await attempt(anyClient(), `deleteGroup(id: "${id}")`);
    }
  };
}
