import { expect } from '@jest/globals';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { URI } from 'otpauth';
import { createGroup, createKey, createRole, GRANT } from '../support/access.js';
import type { TestApp } from '../support/app.js';
import { ERRORS, PASSWORD } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { uploadPicture } from '../support/images.js';
import { changeWebhook, createWebhook, startReceiver } from '../support/receiver.js';

export const FILL_SETTINGS = { SIGNUP: 'challenge', SIGNUP_CHALLENGE_EFFORT: '2', WEBHOOK_ALLOW_PRIVATE: 'true' };

/** Puts a row in every table, through the API. Returns the made-up credentials that a later release has to honour. */
export async function fillEveryTable({ admin, stranger, app, sql }: TestApp) {
  for (const email of ['root@example.org', admin.user.email]) await admin.updateUser(admin.id, { email });
  const cursor = await admin.changeCursor();
  const { webhook, secret: webhookSecret } = await createWebhook(admin, {
    url: (await startReceiver()).url,
    kinds: ['CREATED'],
  });
  await admin.ask(`mutation { testWebhook(id: "${webhook.id}") { ${ERRORS} } }`);
  await changeWebhook(admin, 'pause', webhook.id);

  const challenge = JSON.parse(await stranger.ask('{ signUpChallenge }'));
  const solved = btoa(JSON.stringify({ challenge, solution: await solveChallenge({ challenge, deriveKey }) }));
  const me = await stranger.signUp({
    email: 'zoe@example.com',
    firstName: 'Zoë',
    lastName: '山田',
    address: 'two\nlines',
    challenge: solved,
  });
  const { uri } = await me.must(`mutation { setUpTotp(password: "${PASSWORD}") { uri ${ERRORS} } }`);
  const { recoveryCodes } = await me.must(
    `mutation { enableTotp(code: "${URI.parse(uri).generate()}") { recoveryCodes ${ERRORS} } }`,
  );
  await admin.must(GRANT, {
    input: { roleId: await createRole(admin, ['invoices:approve']), groupId: await createGroup(admin, [me.id]) },
  });
  const image = await uploadPicture(me);
  await me.must(
    `mutation { createFood(input: {title: "Rösti", description: "Potatoes", imageId: "${image.id}"}) { ${ERRORS} } }`,
  );
  await me.must(
    `mutation { saveDeliveryQuote(input: {cartValue: 790, deliveryDistance: 2235, numberOfItems: 4, time: "2024-01-15T13:00Z"}) { ${ERRORS} } }`,
  );

  const key = await createKey(admin, ['users:read']);
  await eventually(async () => expect(await sql`select from outgoing_mails`).toHaveLength(0));

  // With the workers stopped, the next change and its mail stay in their queues.
  for (const worker of app.workers.toReversed()) await worker.stop();
  const other = await admin.createUser();
  await admin.updateUser(other.id, { email: 'moved@example.com' });
  return {
    time: Date.now(),
    cursor,
    webhookId: webhook.id,
    webhookSecret,
    totp: uri,
    recoveryCode: recoveryCodes[0],
    apiKey: key.token,
    tokens: me.tokens,
  };
}
