import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { MODULES, openPlatform, SYSTEM, Teardown, type User } from '../rollcall.js';
import type { Database } from './world.js';

export interface Login {
  id: string;
  email: string;
  accessToken: string;
  refreshToken: string;
}

const GROUP = 'subscribers';

/**
 * A login each for many users who hold `users:read`, made through the services so as not to wait for bcrypt. It ends
 * all other sessions, so call it before starting the server.
 */
export async function signInMany({ env, sql }: Database, count: number): Promise<Login[]> {
  const teardown = new Teardown();
  const app = MODULES.create(
    await openPlatform(MODULES.readSettings(env), pino({ level: 'silent' }), Date.now, teardown),
  );
  for (const worker of app.workers) teardown.add(() => worker.stop());
  await app.keys.start();
  await sql`with ended as (delete from sessions) delete from groups where name = ${GROUP}`;
  const group = await app.groups.create(SYSTEM, { name: GROUP });
  const role = await app.roles.create(SYSTEM, { name: randomUUID(), permissions: ['users:read'] });
  await app.roles.grant(SYSTEM, { roleId: role.id, groupId: group.id });

  const users = await sql<(User & { email: string })[]>`
    select id, email from users where status = 'ACTIVE' order by created_at limit ${count}`;
  const logins: Login[] = [];
  for (let start = 0; start < users.length; start += 1000) {
    const batch = users.slice(start, start + 1000);
    await app.groups.addMembers(
      SYSTEM,
      group.id,
      batch.map(({ id }) => id),
    );
    const begun = await app.database.transaction((tx) =>
      Promise.all(batch.map(async (user) => ({ ...user, ...(await app.sessions.begin(tx, SYSTEM, user, [])).tokens }))),
    );
    logins.push(...begun);
  }
  await teardown.run();
  return logins;
}

export const accessTokensOf = (logins: Login[]): string[] => logins.map(({ accessToken }) => accessToken);
