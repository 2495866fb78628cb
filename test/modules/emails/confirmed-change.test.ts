import { expect, test } from '@jest/globals';
import { DAY } from '../../../src/platform/clock.js';
import { attempt, BAD_TOKEN, proofOf, setUserPassword, startAppWithMail } from '../../support/account.js';
import { uniqueEmail } from '../../support/client.js';

const request = (client, email: string, proof = client.proof) =>
  attempt(client, `requestEmailChange(email: "${email}", proof: "${proof}")`);

test('the address changes only once it is confirmed, and is then trusted', async () => {
  const t = await startAppWithMail();
  const [me, email] = [await t.stranger.signUp(), uniqueEmail()];

  await t.verify(await t.smtp.take(me.user.email, 'Confirm'));

  expect(await request(me, email)).toEqual([]);
  const mail = await t.smtp.take(email, 'new email');
  expect((await t.read(me.id)).email).toBe(me.user.email);
  expect(JSON.parse(await me.ask('{ personalData }')).emailChangeRequest.email).toBe(email);

  expect([await t.verify(mail), await t.verify(mail)]).toEqual([[], []]);
  expect(await t.read(me.id)).toMatchObject({ email, emailVerified: true });
  await t.smtp.take(me.user.email, 'changed');
  expect(await t.reset(await t.resetMail(email))).toEqual([]);
});

test("another's address is refused, when asking and when confirming", async () => {
  const t = await startAppWithMail();
  const [me, email] = [await t.stranger.signUp(), uniqueEmail()];

  expect(await request(me, t.admin.user.email)).toEqual(['email TAKEN']);
  expect(await request(me, 'no address')).toEqual(['email INVALID']);
  await request(me, email);
  const mail = await t.smtp.take(email, 'new email');
  await t.admin.createUser({ email });
  expect(await t.verify(mail)).toEqual(['email TAKEN']);
});

test('a later request, a new password and a day each void the link', async () => {
  const t = await startAppWithMail();
  for (const spoil of [
    async (me) => request(me, uniqueEmail(), await proofOf(me)),
    (me) => setUserPassword(t.admin, me.id),
    () => t.advanceClock(DAY),
  ]) {
    const [me, email] = [await t.stranger.signUp(), uniqueEmail()];
    await request(me, email);
    const mail = await t.smtp.take(email, 'new email');
    await spoil(me);
    expect(await t.verify(mail)).toEqual(BAD_TOKEN);
  }
});
