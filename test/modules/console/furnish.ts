import { createGroup, createKey, createRole, GRANT } from '../../support/access.js';
import { ERRORS } from '../../support/client.js';
import { createWebhook, startReceiver, status } from '../../support/receiver.js';

const FIRST_NAMES = 'Ada Bruno Chiara Dario Élise Femi Greta Hiro Ines Jürg Kaia'.split(' ');
const LAST_NAMES = 'Amstutz Bühler Costa Dubois Eriksen Fischer Gallo Huber Ito Jansen Keller Lindqvist Moreau'.split(
  ' ',
);

/** Users who joined one after the other, three a day. */
export function importPeople(admin, count: number, domain = 'example.com') {
  const users = Array.from({ length: count }, (_, n) => ({
    email: `person${String(n).padStart(3, '0')}@${domain}`,
    firstName: FIRST_NAMES[n % FIRST_NAMES.length],
    lastName: LAST_NAMES[n % LAST_NAMES.length],
    emailVerified: n % 5 > 0,
    status: n % 7 === 3 ? 'INACTIVE' : 'ACTIVE',
    createdAt: new Date(Date.now() - (count - n) * 8 * 3_600_000).toISOString(),
  }));
  return admin.must(`mutation ($users: [ImportUserInput!]!) { importUsers(users: $users) { ${ERRORS} } }`, { users });
}

/** Gives every screen something to show. */
export async function furnish({ admin, stranger, sql }) {
  const run = (client, mutation: string) => client.must(`mutation { ${mutation} { ${ERRORS} } }`);
  await importPeople(admin, 14);
  const [working, broken] = [await startReceiver(), await startReceiver(status(500))];
  await createWebhook(admin, { url: working.url });
  const { webhook } = await createWebhook(admin, { url: broken.url });
  await run(admin, 'createConsumer(input: {name: "billing"})');

  const zoe = await stranger.signUp({
    email: 'zoe@example.com',
    firstName: 'Zoë',
    lastName: 'Müller',
    username: 'zoe',
  });
  await admin.updateUser(zoe.id, { lastName: 'Meier', country: 'CH', appMetadata: { plan: 'pro' } });
  const groupId = await createGroup(admin, [zoe.id], 'Support');
  const roleId = await createRole(admin, ['users:read', 'users:write'], 'Help desk');
  await admin.must(GRANT, { input: { roleId, groupId } });
  await admin.must(GRANT, {
    input: {
      roleId: await createRole(admin, ['invoices:approve'], 'Approver'),
      userId: zoe.id,
      resource: 'shop:zurich',
    },
  });
  await createKey(admin, ['users:read', 'consumers:consume']);
  await run(admin, `inviteUser(input: {email: "new@example.com", groupIds: ["${groupId}"]})`);
  await run(
    admin,
    'createIdentityProvider(input: {kind: GOOGLE, name: "Google", slug: "google", clientId: "a", clientSecret: "b"})',
  );
  await run(zoe, 'createFood(input: {title: "Rösti", description: "Grated potatoes, fried until crisp."})');
  await run(zoe, 'saveDeliveryQuote(input: {cartValue: 790, deliveryDistance: 2235, numberOfItems: 4})');
  await sql`insert into audit_events (id, action, details, created_at)
    select gen_random_uuid(), action, '{}', now() - day * interval '1 day'
    from generate_series(1, 29) day, (values ('LOGIN_SUCCEEDED', 9), ('SIGNED_UP', 4), ('LOGIN_FAILED', 3)) kinds(action, most),
      generate_series(1, day * 7 % most + most / 4)`;
  return { zoe, groupId, roleId, webhook };
}
