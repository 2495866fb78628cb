import { beforeAll, expect, test } from '@jest/globals';
import { DAY } from '../../../src/platform/clock.js';
import { ADMINISTRATOR, createGroup, createKey, createRole, GRANT, userWith } from '../../support/access.js';
import {
  attempt,
  BAD_TOKEN,
  completeLogin,
  enableTotp,
  isSignedIn,
  NEW_PASSWORD,
  startAppWithMail,
} from '../../support/account.js';
import { PASSWORD, problems, SESSION, uniqueEmail } from '../../support/client.js';
import { tryInvite } from '../../support/invitations.js';

let t: Awaited<ReturnType<typeof startAppWithMail>>;
beforeAll(async () => {
  t = await startAppWithMail();
});

async function invite(client, input = {}, { smtp } = t) {
  const { invitation } = await tryInvite(client, input);
  return { ...invitation, ...(await smtp.take(invitation.email, 'invited')) };
}
const accept = (client, { token }, password = null) =>
  client.ask(
    `mutation ($password: String) { acceptInvitation(token: "${token}", password: $password) { ${SESSION} } }`,
    { password },
  );
const preview = ({ token }) => t.stranger.ask(`{ invitationPreview(token: "${token}") { email needsLogin } }`);
const holdingsOf = (id: string) =>
  t.admin.ask(`{ user(id: "${id}") { groups { nodes { id } } roles { nodes { id } } } }`);
const statuses = async (client, args = 'first: 100') =>
  Object.fromEntries(
    (await client.ask(`{ invitations(${args}) { nodes { id status } } }`)).nodes.map(({ id, status }) => [id, status]),
  );

async function groupWithManager() {
  const groupId = await createGroup(t.admin);
  return { groupId, manager: await userWith(t.admin, ['access:manage'], `group:${groupId}`) };
}

test('a new person gets a verified account with the groups and roles, once', async () => {
  const [groupId, roleId] = [await createGroup(t.admin), await createRole(t.admin, ['app:a'])];
  const invitation = await invite(t.admin, { groupIds: [groupId], roleIds: [roleId] });
  const { email } = invitation;
  expect(await preview(invitation)).toEqual({ email, needsLogin: false });
  expect(problems(await accept(t.stranger, invitation, 'short'))).toEqual(['password WEAK_PASSWORD']);

  const me = t.stranger.signedIn(await accept(t.stranger, invitation, PASSWORD));

  expect(me.user).toMatchObject({ email, emailVerified: true });
  expect(await holdingsOf(me.id)).toEqual({ groups: { nodes: [{ id: groupId }] }, roles: { nodes: [{ id: roleId }] } });
  await t.stranger.login(email);
  expect([problems(await accept(t.stranger, invitation)), await preview(invitation)]).toEqual([BAD_TOKEN, null]);
  expect(await statuses(t.admin, `groupId: "${groupId}", status: ACCEPTED`)).toEqual({ [invitation.id]: 'ACCEPTED' });
});

test('an invitation passes a closed sign-up, lasts a week, and can then be sent again', async () => {
  const own = await startAppWithMail({ SIGNUP: 'closed', ACCESS_TOKEN_LIFETIME: '30d' });
  const old = await invite(own.admin, {}, own);
  own.advanceClock(7 * DAY);
  expect([problems(await accept(own.stranger, old)), await statuses(own.admin, 'status: EXPIRED')]).toEqual([
    BAD_TOKEN,
    { [old.id]: 'EXPIRED' },
  ]);

  await attempt(own.admin, `resendInvitation(id: "${old.id}")`);
  const renewed = await own.smtp.take(old.email, 'invited');
  expect(problems(await accept(own.stranger, old))).toEqual(BAD_TOKEN);
  expect(problems(await accept(own.stranger, renewed))).toEqual([]);
});

test('someone who has an account accepts logged in to it, and the link alone does not open it', async () => {
  const [{ email }, groupId] = [await t.admin.createUser({ password: PASSWORD }), await createGroup(t.admin)];
  const invitation = await invite(t.admin, { email, groupIds: [groupId] });

  expect(await preview(invitation)).toEqual({ email, needsLogin: true });
  expect(problems(await accept(t.stranger, invitation, NEW_PASSWORD))).toEqual(['token TAKEN']);
  expect(problems(await accept(await t.stranger.signUp(), invitation))).toEqual(['token INVALID']);

  const me = await t.stranger.login(email);
  expect(await accept(me, invitation)).toMatchObject({
    user: { id: me.id, emailVerified: true },
    tokens: null,
    proof: null,
  });
  expect((await holdingsOf(me.id)).groups.nodes).toEqual([{ id: groupId }]);
});

test("a squatter's password and session do not come with the invited address", async () => {
  const squatter = await t.stranger.signUp();
  const { email } = squatter.user;
  const [code] = await enableTotp(squatter);
  const invitation = await invite(t.admin, { email, roleIds: [await createRole(t.admin, ['app:a'])] });

  const first = await accept(t.stranger, invitation, NEW_PASSWORD);
  expect([problems(first), (await holdingsOf(squatter.id)).roles.nodes]).toEqual([['code SECOND_FACTOR_REQUIRED'], []]);
  t.stranger.signedIn(await completeLogin(t.stranger, first, code));

  expect([await isSignedIn(squatter), (await holdingsOf(squatter.id)).roles.nodes.length]).toEqual([false, 1]);
  expect(problems(await t.stranger.tryLogin(email))).toEqual(['null INVALID_CREDENTIALS']);
  expect(problems(await t.stranger.tryLogin(email, NEW_PASSWORD))).toEqual(['code SECOND_FACTOR_REQUIRED']);
});

test("a group's manager invites into it, lists and revokes those invitations, and does no more", async () => {
  const { groupId, manager } = await groupWithManager();
  const [own, others] = [await invite(manager, { groupIds: [groupId] }), await invite(t.admin)];

  for (const input of [
    {},
    { groupIds: [groupId, await createGroup(t.admin)] },
    { groupIds: [groupId], roleIds: [await createRole(t.admin, [])] },
  ])
    await expect(tryInvite(manager, input)).rejects.toThrow('FORBIDDEN');
  await expect(statuses(manager)).rejects.toThrow('FORBIDDEN');
  await expect(attempt(manager, `revokeInvitation(id: "${others.id}")`)).rejects.toThrow('FORBIDDEN');

  expect(await attempt(manager, `revokeInvitation(id: "${own.id}")`)).toEqual([]);
  expect(await statuses(manager, `groupId: "${groupId}"`)).toEqual({ [own.id]: 'REVOKED' });
  expect(problems(await accept(t.stranger, own))).toEqual(BAD_TOKEN);
  expect(await attempt(manager, `resendInvitation(id: "${own.id}")`)).toEqual(['id INVALID']);
});

test('nobody offers more than they hold', async () => {
  const inviter = await userWith(t.admin, ['users:write', 'access:manage']);
  await expect(tryInvite(inviter, { roleIds: [ADMINISTRATOR] })).rejects.toThrow('FORBIDDEN');
  const { id } = await invite(t.admin, { roleIds: [ADMINISTRATOR] });
  await expect(attempt(inviter, `resendInvitation(id: "${id}")`)).rejects.toThrow('FORBIDDEN');
});

test.each([
  ['has lost the right', ({ manager }) => attempt(t.admin, `deleteRole(id: "${manager.roleId}")`)],
  ['is inactive', ({ manager }) => t.admin.updateUser(manager.id, { status: 'INACTIVE' })],
  [
    'lacks what the group has gained',
    ({ groupId }) => t.admin.must(GRANT, { input: { roleId: ADMINISTRATOR, groupId } }),
  ],
  ['has no group any more', ({ groupId }) => attempt(t.admin, `deleteGroup(id: "${groupId}")`)],
])('an invitation makes no account if its inviter %s', async (_, change) => {
  const { groupId, manager } = await groupWithManager();
  const invitation = await invite(manager, { groupIds: [groupId] });
  await change({ groupId, manager });

  expect((await accept(t.stranger, invitation)).userErrors).toMatchObject([
    { message: expect.stringContaining('no longer') },
  ]);
  expect(await t.sql`select from users where email = ${invitation.email}`).toHaveLength(0);
});

test("a key's invitations work for as long as the key does", async () => {
  const key = await createKey(t.admin, ['users:write']);
  const [first, second] = [await invite(key), await invite(key)];

  expect(problems(await accept(t.stranger, first))).toEqual([]);
  await attempt(t.admin, `revokeApiKey(id: "${key.id}")`);
  expect(problems(await accept(t.stranger, second))).toEqual(BAD_TOKEN);
});

test("the inviter's name stays text", async () => {
  const inviter = await userWith(t.admin, ['users:write']);
  await inviter.updateUser(inviter.id, { firstName: '<img src=x>' });
  const { text, html } = await invite(inviter);
  expect([text.includes('<img src=x>'), html.includes('<img src=x>')]).toEqual([true, false]);
});

test("invitations are in a user's data, and go when the user is erased", async () => {
  const invitation = await invite(t.admin);
  const me = t.stranger.signedIn(await accept(t.stranger, invitation));
  await invite(t.admin, { email: me.user.email });
  expect(JSON.parse(await me.ask('{ personalData }')).invitations).toHaveLength(2);

  await t.admin.updateUser(me.id, { email: uniqueEmail() });
  await attempt(t.admin, `eraseUser(id: "${me.id}")`);
  expect(await t.sql`select from user_invitations where email = ${invitation.email}`).toHaveLength(0);
});
