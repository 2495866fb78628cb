import { expect } from '@jest/globals';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import type { TestApp } from '../support/app.js';
import { eventually } from '../support/eventually.js';
import { importFromEachModule } from '../support/module-files.js';

export const FILL_SETTINGS = { SIGNUP: 'challenge', SIGNUP_CHALLENGE_EFFORT: '2', WEBHOOK_ALLOW_PRIVATE: 'true' };

/** Puts a row in every table, through the API. Returns the made-up credentials that a later release has to honour. */
export async function fillEveryTable({ admin, stranger, app, sql }: TestApp) {
  for (const email of ['root@example.org', admin.user.email]) await admin.updateUser(admin.id, { email });
  const cursor = await admin.changeCursor();

  const challenge = JSON.parse(await stranger.ask('{ signUpChallenge }'));
  const solved = btoa(JSON.stringify({ challenge, solution: await solveChallenge({ challenge, deriveKey }) }));
  const me = await stranger.signUp({
    email: 'zoe@example.com',
    firstName: 'Zoë',
    lastName: '山田',
    address: 'two\nlines',
    challenge: solved,
  });
  const credentials = {};
  for (const { fill } of await importFromEachModule('fill')) Object.assign(credentials, await fill({ admin, me }));
  await eventually(async () => expect(await sql`select from outgoing_mails`).toHaveLength(0));

  // With the workers stopped, the next change and its mail stay in their queues.
  for (const worker of app.workers.toReversed()) await worker.stop();
  const other = await admin.createUser();
  await admin.updateUser(other.id, { email: 'moved@example.com' });
  return { time: Date.now(), cursor, tokens: me.tokens, ...credentials };
}
