import { expect, test } from '@jest/globals';
import { MINUTE } from '../../../src/platform/clock.js';
import { attempt, BAD_PROOF, completeLogin, enableTotp, isSignedIn, setUserPassword } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { Client, problems, uniqueEmail } from '../../support/client.js';

const t = sharedApp();
const BAD_TICKET = ['ticket INVALID_TOKEN'];

async function halfLoggedIn({ stranger } = t) {
  const me = await stranger.signUp();
  const codes = await enableTotp(me);
  return { me, codes, first: await stranger.tryLogin(me.user.email) };
}

test('a ticket and a code finish a login, once, and the session records both methods', async () => {
  const { me, codes, first } = await halfLoggedIn();
  expect([problems(first), first.tokens, first.user, first.proof]).toEqual([
    ['code SECOND_FACTOR_REQUIRED'],
    null,
    null,
    null,
  ]);

  const again = t.stranger.signedIn(await completeLogin(t.stranger, first, codes[0]));

  expect(again.id).toBe(me.id);
  expect((await again.ask('{ sessions { nodes { methods } } }')).nodes).toEqual([
    { methods: ['PASSWORD', 'TOTP'] },
    { methods: ['PASSWORD'] },
  ]);
  expect(problems(await completeLogin(t.stranger, first, codes[1]))).toEqual(BAD_TICKET);
});

test('a ticket has five tries', async () => {
  const { codes, first } = await halfLoggedIn();
  for (let count = 0; count < 5; count++)
    expect(problems(await completeLogin(t.stranger, first, '000000'))).toEqual(['code INVALID_CREDENTIALS']);
  expect(problems(await completeLogin(t.stranger, first, codes[0]))).toEqual(BAD_TICKET);
});

test('a ticket lasts five minutes', async () => {
  const own = await startApp();
  const { codes, first } = await halfLoggedIn(own);
  own.advanceClock(5 * MINUTE);
  expect(problems(await completeLogin(own.stranger, first, codes[0]))).toEqual(BAD_TICKET);
});

test.each([
  ['a new password', (id) => setUserPassword(t.admin, id)],
  ['a new email', (id) => t.admin.updateUser(id, { email: uniqueEmail() })],
  ['a deactivation', (id) => t.admin.updateUser(id, { status: 'INACTIVE' })],
])('%s voids a ticket', async (_, change) => {
  const { me, codes, first } = await halfLoggedIn();
  await change(me.id);
  expect(problems(await completeLogin(t.stranger, first, codes[0]))).toEqual(BAD_TICKET);
});

test('a ticket is no token and no proof', async () => {
  const { me, first } = await halfLoggedIn();
  expect(await isSignedIn(new Client(t.url, first.ticket))).toBe(false);
  expect(await attempt(me, `disableTotp(proof: "${first.ticket}")`)).toEqual(BAD_PROOF);
});
