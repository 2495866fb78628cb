import { expect, test } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import { createGroup, createKey, userWith } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { allChanges, typesIn } from '../../support/changes.js';
import { cleanUp } from '../../support/cleanup.js';
import { problems } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { changeWebhook, createWebhook, readWebhook, startReceiver, status } from '../../support/receiver.js';

const t = sharedApp({ WEBHOOK_ALLOW_PRIVATE: 'true' });

async function subscribe(input, answer?) {
  const receiver = await startReceiver(answer);
  const { webhook, secret } = await createWebhook(t.admin, { url: receiver.url, ...input });
  cleanUp(() => changeWebhook(t.admin, 'delete', webhook.id));
  return { receiver, webhook, secret };
}

async function createUsers(count: number) {
  const after = await t.admin.changeCursor();
  for (let made = 0; made < count; made++) await t.admin.createUser();
  return after;
}

test('`types` chooses among all types, and without it a webhook gets users alone', async () => {
  const typed = await subscribe({
    types: ['SESSION_STARTED', 'GROUP_CREATED', 'MEMBER_ADDED', 'ROLE_CREATED', 'ROLE_GRANTED'],
  });
  const released = await subscribe({});
  const me = await userWith(t.admin, ['app:a']);
  await createGroup(t.admin, [me.id]);
  await me.updateUser(me.id, { nickname: 'x' });

  const requests = await typed.receiver.received(5);
  expect(typesIn(requests)).toEqual([
    'session.started',
    'role.created',
    'role.granted',
    'group.created',
    'member.added',
  ]);
  expect(requests.map(({ data }) => data)).toMatchObject(
    (await allChanges(t.admin, { after: typed.webhook.cursor })).slice(1, 6),
  );
  expect(typesIn(await released.receiver.received(2))).toEqual(['user.created', 'user.updated']);
});

test('a batch is signed, and lists the ordinary messages in order, each with its own id', async () => {
  const after = await createUsers(5);
  const [single, batched] = [await subscribe({ after }), await subscribe({ after, batchSize: 2 })];
  const batches = await batched.receiver.received(3);
  for (const { raw, headers } of batches)
    expect(new Webhook(batched.secret).verify(raw, headers)).toMatchObject({ type: 'batch' });

  expect(batches.map(({ data }) => data.length)).toEqual([2, 2, 1]);
  expect(new Set(batches.map(({ id }) => id)).size).toBe(3);
  expect(batches.flatMap(({ data }) => data)).toEqual(
    (await single.receiver.received(5)).map(({ id, raw }) => ({ id, ...JSON.parse(raw) })),
  );
});

test('a failed batch is sent again as it was, and those before it are not', async () => {
  const after = await createUsers(4);
  const { receiver, webhook } = await subscribe({ after, batchSize: 3 }, (response, { data }) =>
    status(data.length === 3 ? 200 : 500)(response),
  );
  await receiver.received(2);
  await createUsers(1);
  await t.admin.changeCursor();
  receiver.answer = status(200);
  await eventually(async () => expect((await readWebhook(t.admin, webhook.id)).lag).toBe(0));

  const [first, failed, ...later] = receiver.requests;
  expect([first, failed, later.at(-1)].map(({ data }) => data.length)).toEqual([3, 1, 1]);
  expect(new Set([failed, ...later.slice(0, -1)].map(({ id, raw }) => id + raw)).size).toBe(1);
  expect(later.length).toBeGreaterThan(1);
});

test('a batch is cut at its size in bytes', async () => {
  const after = await t.admin.changeCursor();
  await t.sql`insert into pending_changes (type, occurred_at, data)
    select 'GROUP_UPDATED', now(), jsonb_build_object('name', n, 'description', repeat('山', 1000)) from generate_series(1, 500) n`;
  const { receiver } = await subscribe({ after, types: ['GROUP_UPDATED'], batchSize: 1000 });
  const batches = await receiver.received(2);
  expect(Buffer.byteLength(batches[0].raw)).toBeGreaterThan(990_000);
  expect(Buffer.byteLength(batches[0].raw)).toBeLessThanOrEqual(1_000_000);
  expect(batches.flatMap(({ data }) => data.map((message) => message.data.name))).toEqual(
    Array.from({ length: 500 }, (_, n) => n + 1),
  );
});

test('a pause ends a backlog after the request that is under way', async () => {
  const after = await createUsers(4);
  let held;
  const { receiver, webhook } = await subscribe({ after }, (response) => (held = response));
  await receiver.received(1);
  await changeWebhook(t.admin, 'pause', webhook.id);
  receiver.answer = status(200);
  held.end();
  await eventually(async () => expect((await readWebhook(t.admin, webhook.id)).lag).toBe(3));
  expect(receiver.requests).toHaveLength(1);
});

test('managing a webhook takes the permissions for its types', async () => {
  const key = await createKey(t.admin, ['webhooks:manage', 'users:read']);
  const [ofGroups, ofUsers] = [await subscribe({ types: ['GROUP_CREATED'] }), await subscribe({ kinds: ['CREATED'] })];
  const { url } = ofUsers.receiver;
  await expect(createWebhook(key, { url, types: ['GROUP_CREATED'] })).rejects.toThrow('access:read');
  await expect(changeWebhook(key, 'update', ofGroups.webhook.id, `input: {url: "${url}"}`)).rejects.toThrow(
    'access:read',
  );
  await expect(changeWebhook(key, 'update', ofUsers.webhook.id, 'input: {types: [ROLE_CREATED]}')).rejects.toThrow(
    'access:read',
  );
  expect(
    (await changeWebhook(key, 'update', ofUsers.webhook.id, 'input: {types: [SESSION_ENDED]}')).webhook,
  ).toMatchObject({ kinds: null, types: ['SESSION_ENDED'] });
});

test('refuses kinds together with types, and a batch size out of range', async () => {
  const input = { url: 'https://example.com', kinds: ['CREATED'], types: ['USER_CREATED'], batchSize: 1001 };
  expect(problems(await createWebhook(t.admin, input))).toEqual(['types INVALID', 'batchSize INVALID']);
});
