import { describe, expect, test } from '@jest/globals';
import { DAY, HOUR } from '../../../src/platform/clock.js';
import { ADMINISTRATOR, createKey, GRANT } from '../../support/access.js';
import { attempt, BAD_TOKEN, enableTotp, isSignedIn, NEW_PASSWORD, startAppWithMail } from '../../support/account.js';
import { ERRORS, PASSWORD, problems, uniqueEmail, uniqueName } from '../../support/client.js';
import { importText } from '../../support/transfer.js';

const TAKEN = ['email TAKEN'];
const WRONG = ['null INVALID_CREDENTIALS'];

/** A user with a verified address, which their access token then changes. */
async function setUp(prepare?) {
  const t = await startAppWithMail({ ACCESS_TOKEN_LIFETIME: '30d' });
  const me = await t.stranger.signUp({ username: uniqueName() });
  const [old, next] = [me.user.email, uniqueEmail()];
  await t.verify(await t.smtp.take(old, 'Confirm'));
  await prepare?.(t, me);
  await me.updateUser(me.id, { email: next });
  return { ...t, me, old, next, notice: await t.smtp.take(old, 'was changed') };
}

describe('an address on probation', () => {
  test('cannot reset the password, verified or not, until a week has passed', async () => {
    const t = await setUp();
    expect(await t.reset(await t.resetMail(t.next))).toEqual(BAD_TOKEN);
    expect(await t.verify(await t.smtp.take(t.next, 'Confirm'))).toEqual([]);
    await t.stranger.login(t.me.user.username);
    await t.stranger.tryLogin(t.next, 'a wrong password');
    t.advanceClock(7 * DAY - HOUR);
    expect(await t.reset(await t.resetMail(t.next))).toEqual(BAD_TOKEN);

    t.advanceClock(HOUR);
    expect(await t.undo(t.notice)).toEqual(BAD_TOKEN);
    expect(await t.reset(await t.resetMail(t.next))).toEqual([]);
    await t.stranger.signUp({ email: t.old });
  });

  test('is trusted after a login with it and the password, which frees the old one', async () => {
    const t = await setUp();
    await t.stranger.login(t.next.toUpperCase());
    await t.askReset(t.old);
    expect(await t.reset(await t.resetMail(t.next))).toEqual([]);
    await t.drained();
    expect(t.smtp.mails.filter(({ to }) => to === t.old)).toEqual([]);
    await t.stranger.signUp({ email: t.old });
  });

  test('leaves the trusted address reserved, through further changes', async () => {
    const t = await setUp();
    await t.me.updateUser(t.me.id, { email: uniqueEmail() });

    expect(problems(await t.stranger.trySignUp({ email: t.old.toUpperCase() }))).toEqual(TAKEN);
    expect(problems(await t.admin.updateUser(t.admin.id, { email: t.old }))).toEqual(TAKEN);
    expect(await importText(t, `email\n${t.old}\n`)).toMatchObject({ created: 0, skipped: 1 });
    expect((await t.smtp.take(t.next, 'was changed')).token).toBeUndefined();
    await t.stranger.signUp({ email: t.next });

    await t.me.updateUser(t.me.id, { email: t.old });
    expect(await t.reset(await t.resetMail(t.old))).toEqual([]);
  });

  test('gives way to a reset from the trusted address, which a further change cannot void', async () => {
    const t = await setUp();
    const mail = await t.resetMail(t.old);
    await t.me.updateUser(t.me.id, { email: uniqueEmail() });

    expect(await t.reset(mail)).toEqual([]);
    expect(await isSignedIn(t.me)).toBe(false);
    expect(await t.undo(t.notice)).toEqual([]);
    expect((await t.stranger.login(t.old, NEW_PASSWORD)).user).toMatchObject({ email: t.old, emailVerified: true });
  });

  test.each([
    (id, email) => `updateUser(id: "${id}", input: {email: "${email}"})`,
    (id, email) => `replaceUser(id: "${id}", input: {email: "${email}"})`,
    (id, email) => `importUsers(users: [{id: "${id}", email: "${email}", emailVerified: true}], onConflict: UPDATE)`,
  ])("results from an administrator's own change too (%#)", async (change) => {
    const t = await startAppWithMail();
    const email = uniqueEmail();
    expect(await attempt(t.admin, change(t.admin.id, email))).toEqual([]);
    expect(await t.reset(await t.resetMail(email))).toEqual(BAD_TOKEN);
  });

  test("results from a change with the user's own API key", async () => {
    const t = await startAppWithMail();
    const [key, email] = [await createKey(t.admin, ['*']), uniqueEmail()];
    await key.updateUser(t.admin.id, { email });
    expect(await t.reset(await t.resetMail(email))).toEqual(BAD_TOKEN);
    expect(await t.undo(await t.smtp.take(t.admin.user.email, 'was changed'))).toEqual([]);
  });

  test('has five reset links of its own once it is trusted', async () => {
    const t = await setUp();
    for (let count = 0; count < 5; count++) await t.resetMail(t.old);
    await t.stranger.login(t.next);
    expect(await t.reset(await t.resetMail(t.next))).toEqual([]);
  });

  test('is also the first one of a user who had only a username', async () => {
    const t = await startAppWithMail();
    const { username } = await t.admin.createUser({ email: null, username: 'ida', password: PASSWORD });
    const [me, email] = [await t.stranger.login(username), uniqueEmail()];
    await me.updateUser(me.id, { email });
    expect(await t.reset(await t.resetMail(email))).toEqual(BAD_TOKEN);
  });
});

describe('undoing a change', () => {
  test('gives the address back, ends every session, keeps what was there, and works once', async () => {
    let codes;
    const t = await setUp(async (_, me) => void (codes = await enableTotp(me)));
    expect(t.notice.text).toContain(`/account/undo-email-change?token=${t.notice.token}`);
    expect([await t.reset(t.notice), await t.release(t.notice)]).toEqual([BAD_TOKEN, BAD_TOKEN]);

    expect((await Promise.all([t.undo(t.notice), t.undo(t.notice)])).flat()).toEqual(BAD_TOKEN);
    expect(await isSignedIn(t.me)).toBe(false);
    expect(await t.read(t.me.id)).toMatchObject({ email: t.old, emailVerified: true, hasSecondFactor: true });
    await t.stranger.login(t.old, PASSWORD, { code: codes[0] });
    const { nodes } = await t.admin.ask('{ auditEvents(actions: [EMAIL_CHANGE_UNDONE]) { nodes { subjectId } } }');
    expect(nodes).toEqual([{ subjectId: t.me.id }]);
  });

  test('removes the password, the second factor and the keys of a thief who knew the password', async () => {
    let earlierKey;
    const t = await setUp(async ({ admin }, me) => {
      await admin.must(GRANT, { input: { roleId: ADMINISTRATOR, userId: me.id } });
      earlierKey = await createKey(me, []);
    });
    const laterKey = await createKey(t.me, []);
    await enableTotp(t.me);
    await attempt(t.me, `changePassword(currentPassword: "${PASSWORD}", newPassword: "known to the thief")`);
    await t.smtp.take(t.old, 'new password');

    expect(await t.undo(t.notice)).toEqual([]);
    expect(problems(await t.stranger.tryLogin(t.old, 'known to the thief'))).toEqual(WRONG);
    expect([await isSignedIn(earlierKey), await isSignedIn(laterKey)]).toEqual([true, false]);
    await t.reset(await t.resetMail(t.old));
    await t.stranger.login(t.old, NEW_PASSWORD);
  });

  test('removes recovery codes that were renewed since', async () => {
    let codes;
    const t = await setUp(async (_, me) => void (codes = await enableTotp(me)));
    const { recoveryCodes } = await t.me.must(
      `mutation { renewRecoveryCodes(password: "${PASSWORD}", code: "${codes[0]}") { recoveryCodes ${ERRORS} } }`,
    );
    await t.undo(t.notice);
    expect(problems(await t.stranger.tryLogin(t.old, PASSWORD, { code: recoveryCodes[0] }))).toEqual([
      'code INVALID_CREDENTIALS',
    ]);
  });

  test('outlasts the links of later addresses, and voids them', async () => {
    const t = await setUp();
    const thiefsLink = async () => {
      const thief = await t.stranger.login(t.next);
      await thief.updateUser(thief.id, { email: uniqueEmail() });
      return t.smtp.take(t.next, 'was changed');
    };
    expect(await t.undo(await thiefsLink())).toEqual([]);
    const spare = await thiefsLink();

    t.advanceClock(6 * DAY);
    await t.app.housekeeping.run();
    expect([await t.undo(t.notice), await t.undo(spare)]).toEqual([[], BAD_TOKEN]);
    expect(await t.read(t.me.id)).toMatchObject({ email: t.old });
  });

  test('works after the thief has deleted the account, and signed up with its address and username', async () => {
    const t = await setUp();
    await t.me.deleteUser(t.me.id);
    const squatter = await t.stranger.signUp({ email: t.old, username: t.me.user.username });

    expect(await t.undo(t.notice)).toEqual([]);
    expect((await t.stranger.login(t.old)).user).toMatchObject({ id: t.me.id, username: null });
    expect(await t.read(squatter.id)).toMatchObject({ email: null });
  });

  test('tells a verified address that loses the account, and keeps a verification made since', async () => {
    const t = await startAppWithMail();
    const [me, next] = [await t.stranger.signUp(), uniqueEmail()];
    await me.updateUser(me.id, { email: next });
    await t.verify(await t.smtp.take(next, 'Confirm'));
    await t.reset(await t.resetMail(me.user.email));
    expect((await t.smtp.take(next, 'was changed')).token).toBeUndefined();

    await t.undo(await t.smtp.take(me.user.email, 'was changed'));
    expect(await t.read(me.id)).toMatchObject({ email: me.user.email, emailVerified: true });
  });

  test('works for one of two users who were stored with the two spellings of an address', async () => {
    const t = await startAppWithMail();
    const [me, twin] = [await t.stranger.signUp({ email: 'ida@xn--bcher-kva.example' }), await t.stranger.signUp()];
    await t.sql`update users set email = 'ida@bücher.example' where id = ${twin.id}`;
    await me.updateUser(me.id, { email: uniqueEmail() });

    expect(await t.undo(await t.smtp.take('ida@bücher.example', 'was changed'))).toEqual([]);
    expect([(await t.read(me.id)).email, (await t.read(twin.id)).email]).toEqual([me.user.email, 'ida@bücher.example']);
  });

  test('takes the address from nobody who may keep it', async () => {
    const t = await setUp();
    await t.stranger.login(t.next);
    await t.admin.createUser({ email: t.old });
    expect(await t.undo(t.notice)).toEqual(['token TAKEN']);
  });

  test("is void after an administrator's change, which is trusted at once", async () => {
    const t = await setUp();
    const [open, email] = [await t.resetMail(t.old), uniqueEmail()];
    await t.admin.updateUser(t.me.id, { email });

    expect([await t.undo(t.notice), await t.reset(open)]).toEqual([BAD_TOKEN, BAD_TOKEN]);
    expect((await t.smtp.take(t.next, 'was changed')).token).toBeUndefined();
    expect(await t.reset(await t.resetMail(email))).toEqual([]);
    await t.stranger.signUp({ email: t.old });
  });

  test('reverses neither a deletion nor a deactivation by an administrator', async () => {
    const [deleted, inactive] = [await setUp(), await setUp()];
    await deleted.admin.deleteUser(deleted.me.id);
    await inactive.admin.updateUser(inactive.me.id, { status: 'INACTIVE' });

    expect([await deleted.undo(deleted.notice), await inactive.undo(inactive.notice)]).toEqual([BAD_TOKEN, []]);
    expect(problems(await inactive.stranger.tryLogin(inactive.old))).toEqual(WRONG);
  });
});

test('a change is in the personal data, and is forgotten once nothing needs it', async () => {
  const t = await setUp();
  await t.verify(await t.smtp.take(t.next, 'Confirm'));
  expect(JSON.parse(await t.me.ask('{ personalData }')).emailChanges).toMatchObject([{ formerEmail: t.old }]);

  t.advanceClock(7 * DAY);
  await t.app.housekeeping.run();
  expect(await t.sql`select from email_changes union all select from email_claims`).toHaveLength(0);
});
