import type { Database } from './world.js';

/** Each is the id of a role, and of the group that holds it. */
export const STAFF = '00000000-0000-7000-8000-00000000b001';
export const CUSTOMERS = '00000000-0000-7000-8000-00000000b002';

/** Gives the seeded users what a seed lacks, once. The end of an id is random, and decides who gets what. */
export async function addAccountData({ sql }: Database): Promise<void> {
  if ((await sql`select from groups where id = ${STAFF}`).length > 0) return;
  await sql
    .unsafe(
      `create temporary view lots as
         select id, ('x' || right(id::text, 7))::bit(28)::int % 1000000 as lot from users where email like '%.1-%';
       update users set external_id = 'cus_' || left(md5(email), 14),
                        app_metadata = jsonb_build_object('plan', 'team', 'customer', 'cus_' || left(md5(email), 14))
         where id in (select id from lots where lot % 20 = 0);
       insert into last_logins select id, timestamptz '2024-01-01Z' + lot * interval '30 seconds' from lots where lot % 10 < 7
         on conflict do nothing;
       insert into roles (id, name, permissions, created_at)
         values ('${STAFF}', 'Staff', '{app:staff}', now()), ('${CUSTOMERS}', 'Customers', '{app:customer}', now())
         on conflict do nothing;
       insert into groups (id, name, created_at) select id, name, created_at from roles where id in ('${STAFF}', '${CUSTOMERS}');
       insert into role_grants (id, role_id, group_id, created_at)
         select id, id, id, created_at from groups where id in ('${STAFF}', '${CUSTOMERS}');
       insert into group_members (group_id, user_id, created_at) select '${STAFF}', id, now() from lots order by lot limit 10;
       insert into group_members (group_id, user_id, created_at) select '${CUSTOMERS}', id, now() from lots where lot % 5 = 1;
       drop view lots`,
    )
    .simple();
}
