import { expect, test } from '@jest/globals';
import { verifyWebhook } from '../../client/src/server.js';
import { MINUTE } from '../../src/platform/clock.js';
import { createGroup } from '../support/access.js';
import { attempt } from '../support/account.js';
import { sharedApp } from '../support/app.js';
import { changeWebhook, createWebhook, startReceiver } from '../support/receiver.js';
import { controlClock, failsWith } from './support.js';

const t = sharedApp({ WEBHOOK_ALLOW_PRIVATE: 'true' });

async function start(input = {}) {
  const receiver = await startReceiver();
  const { secret, webhook } = await createWebhook(t.admin, { url: receiver.url, ...input });
  async function firstRequest() {
    const [{ headers, raw }] = await receiver.received(1);
    return { headers, body: raw };
  }
  return { secret, id: webhook.id, firstRequest };
}

test('a message is verified from text or bytes, with either secret while one is being replaced', async () => {
  const { secret, id, firstRequest } = await start();
  const rotated = await t.admin.ask(`mutation { rotateWebhookSecret(id: "${id}") { secret } }`);
  const user = await t.admin.createUser({ firstName: 'Zoë 李' });
  const { headers, body } = await firstRequest();

  const data = { userId: user.id, user: { firstName: 'Zoë 李' } };
  const expected = [{ id: headers['webhook-id'], type: 'user.created', data }];
  expect(await verifyWebhook(secret, { headers, body })).toMatchObject(expected);
  const fetched = { headers: new Headers(headers), body: Buffer.from(body) };
  expect(await verifyWebhook(rotated.secret, fetched)).toMatchObject(expected);
});

test('a batch gives its messages, each with its own id', async () => {
  const { secret, id, firstRequest } = await start({ batchSize: 10, types: ['GROUP_CREATED', 'MEMBER_ADDED'] });
  await changeWebhook(t.admin, 'pause', id);
  const groupId = await createGroup(t.admin, [t.admin.id]);
  await t.admin.changeCursor();
  await changeWebhook(t.admin, 'resume', id);
  expect(await verifyWebhook(secret, await firstRequest())).toMatchObject([
    { id: expect.stringMatching(/^msg_/), type: 'group.created', data: { groupId } },
    { id: expect.stringMatching(/^msg_/), type: 'member.added', data: { groupId, userId: t.admin.id } },
  ]);
});

test('what is altered, old or signed with another secret is refused, and a mistake in the call is named', async () => {
  const { secret, id, firstRequest } = await start();
  await attempt(t.admin, `testWebhook(id: "${id}")`);
  const request = await firstRequest();
  expect(await verifyWebhook(secret, request)).toMatchObject([{ type: 'webhook.test', data: { webhookId: id } }]);

  const withHeader = (name, value) => ({ ...request, headers: { ...request.headers, [`webhook-${name}`]: value } });
  for (const altered of [
    { ...request, body: `${request.body} ` },
    withHeader('id', 'another'),
    withHeader('signature', 'v1,%% v1'),
    withHeader('signature', undefined),
    withHeader('timestamp', 'now'),
  ])
    await expect(verifyWebhook(secret, altered)).rejects.toMatchObject(failsWith('UNAUTHENTICATED'));
  await expect(verifyWebhook(`whsec_${btoa('another')}`, request)).rejects.toThrow('signature does not match');
  await expect(verifyWebhook(undefined, request)).rejects.toThrow("Give the webhook's secret");
  await expect(verifyWebhook(secret, { ...request, body: JSON.parse(request.body) })).rejects.toThrow('as it arrived');

  controlClock()(6 * MINUTE);
  await expect(verifyWebhook(secret, request)).rejects.toThrow('five minutes');
});
