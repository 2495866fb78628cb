import { expect, test } from '@jest/globals';
import { DAY } from '../../../src/platform/clock.js';
import { createKey, userWith } from '../../support/access.js';
import { attempt, isSignedIn } from '../../support/account.js';
import { sharedApp } from '../../support/app.js';
import { codeOf, ERRORS } from '../../support/client.js';

const t = sharedApp();
const DESK = ['users:read', 'users:write'];
const sessionsOf = async (client, { id }) =>
  (await client.ask(`{ user(id: "${id}") { sessions { totalCount nodes { id userAgent isCurrent } } } }`)).sessions;

test("a help desk sees a user's sessions, and ends one or all", async () => {
  const desk = await userWith(t.admin, DESK);
  const laptop = await t.stranger.signUp();
  const phone = await t.stranger.with({ headers: { 'user-agent': 'Phone' } }).login(laptop.user.email);
  const { totalCount, nodes } = await sessionsOf(desk, laptop);
  expect([totalCount, nodes[0]]).toMatchObject([2, { userAgent: 'Phone', isCurrent: false }]);
  expect((await sessionsOf(phone, phone)).nodes[0].isCurrent).toBe(true);

  expect(await attempt(desk, `endUserSession(userId: "${desk.id}", id: "${nodes[0].id}")`)).toEqual(['id NOT_FOUND']);
  expect(await attempt(desk, `endUserSession(userId: "${phone.id}", id: "")`)).toEqual(['id INVALID']);
  expect(await attempt(desk, `endUserSessions(userId: "${nodes[0].id}")`)).toEqual(['userId NOT_FOUND']);
  expect(await attempt(desk, `endUserSession(userId: "${phone.id}", id: "${nodes[0].id}")`)).toEqual([]);
  expect([await isSignedIn(phone), await isSignedIn(laptop)]).toEqual([false, true]);

  expect(await attempt(desk, `endUserSessions(userId: "${laptop.id}")`)).toEqual([]);
  expect([await isSignedIn(laptop), await isSignedIn(desk)]).toEqual([false, true]);
  const events = await t.admin.ask(
    `{ auditEvents(subjectId: "${laptop.id}", actions: [SESSIONS_ENDED]) { nodes { actorId details { value } } } }`,
  );
  expect(events.nodes).toEqual(['all', nodes[0].id].map((value) => ({ actorId: desk.id, details: [{ value }] })));
});

test('the sessions of a user whom the caller may not change are out of reach', async () => {
  const desk = await userWith(t.admin, DESK);
  const auditor = await userWith(t.admin, ['audit:read']);
  expect(await sessionsOf(desk, auditor)).toBeNull();
  expect(await sessionsOf(await createKey(t.admin, ['users:read']), await t.stranger.signUp())).toBeNull();
  expect(codeOf(await desk.request(`mutation { endUserSessions(userId: "${auditor.id}") { ${ERRORS} } }`))).toBe(
    'FORBIDDEN',
  );
  expect(await isSignedIn(auditor)).toBe(true);
});

test('a session that has expired is not listed', async () => {
  const key = await createKey(t.admin, DESK);
  const me = await t.stranger.signUp();
  expect((await sessionsOf(key, me)).totalCount).toBe(1);
  t.advanceClock(31 * DAY);
  const later = await sessionsOf(key, me).finally(() => t.advanceClock(-31 * DAY));
  expect(later).toEqual({ totalCount: 0, nodes: [] });
});
