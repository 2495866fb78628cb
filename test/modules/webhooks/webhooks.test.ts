import { describe, expect, test } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import { DAY, HOUR } from '../../../src/platform/clock.js';
import { startApp } from '../../support/app.js';
import { ERRORS, problems } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { changeWebhook, createWebhook, readWebhook, startReceiver, status, WEBHOOK } from '../../support/receiver.js';

const SETTINGS = { WEBHOOK_ALLOW_PRIVATE: 'true', ACCESS_TOKEN_LIFETIME: '365d' };
const SECRET = `whsec_${Buffer.alloc(32, 1).toString('base64')}`;

async function setUp(answer?, settings = {}) {
  const t = await startApp({ ...SETTINGS, ...settings });
  const receiver = await startReceiver(answer);
  const { webhook, secret } = await createWebhook(t.admin, { url: receiver.url });
  const becomes = (expected) =>
    eventually(async () => {
      const current = await readWebhook(t.admin, webhook.id);
      expect(current).toMatchObject(expected);
      return current;
    });
  const change = (verb: string, args?: string) => changeWebhook(t.admin, verb, webhook.id, args);
  return { ...t, receiver, webhook, secret, becomes, change };
}

const verify = (secret: string, { raw, headers }) => new Webhook(secret).verify(raw, headers);
const sendTest = (admin, id) => admin.ask(`mutation { testWebhook(id: "${id}") { attempt { statusCode error } } }`);

describe('delivery', () => {
  test('posts each kind of change, signed, with the UserChange as its data', async () => {
    const { admin, receiver, webhook, secret, becomes, sql } = await setUp();
    const changes = admin.watch({ after: webhook.cursor });
    const { id } = await admin.createUser({ lastName: 'Müller 李' });
    await admin.updateUser(id, { nickname: 'x' });
    await admin.deleteUser(id);
    await admin.restoreUser(id);
    const expected = await changes.take(4);
    await receiver.received(4);
    await admin.must(`mutation { eraseUser(id: "${id}") { ${ERRORS} } }`);
    expected.push(await changes.next());

    const types = ['user.created', 'user.updated', 'user.deleted', 'user.restored', 'user.erased'];
    expect((await receiver.received(5)).map((request) => verify(secret, request))).toEqual(
      expected.map((data, index) => ({ type: types[index], timestamp: data.occurredAt, data })),
    );
    await becomes({
      lag: 0,
      cursor: expected[4].cursor,
      recentAttempts: Array(5).fill({ statusCode: 200, error: null }),
    });
    expect(await everythingStored(sql)).not.toContain(secret.slice(6));
  });

  test('retries under the same id, and holds later changes back', async () => {
    const { admin, receiver, becomes } = await setUp(status(500));
    const users = [await admin.createUser(), await admin.createUser()];
    const failing = await becomes({ lag: 2, lastError: 'The endpoint answered 500.' });
    expect(Date.parse(failing.nextAttemptAt) - Date.parse(failing.failingSince)).toBeGreaterThanOrEqual(1000);
    receiver.answer = status(204);
    await becomes({ lag: 0, failingSince: null, nextAttemptAt: null });

    const earlier = receiver.requests.slice(0, -1);
    expect(new Set(earlier.map(({ id, raw }) => id + raw)).size).toBe(1);
    expect(receiver.requests.slice(-2).map(({ data }) => data.userId)).toEqual(users.map(({ id }) => id));
  });

  test('honours Retry-After, and gives up after three days but keeps its place', async () => {
    const { admin, receiver, webhook, becomes, change, advanceClock } = await setUp(
      status(429, { 'retry-after': '3600' }),
    );
    await admin.createUser();
    const failing = await becomes({ failingSince: expect.any(String), recentAttempts: [{ statusCode: 429 }] });
    expect(Date.parse(failing.nextAttemptAt) - Date.parse(failing.failingSince)).toBe(HOUR);

    advanceClock(3 * DAY);
    await becomes({ status: 'DISABLED', disabledReason: 'FAILING', cursor: webhook.cursor, lag: 1 });
    receiver.answer = status(200);
    await change('resume');
    await becomes({ status: 'ACTIVE', lag: 0 });
    expect(receiver.requests).toHaveLength(3);
  });

  test('a 410 disables it at once', async () => {
    const { admin, becomes } = await setUp(status(410));
    await admin.createUser();
    await becomes({ status: 'DISABLED', disabledReason: 'GONE', lag: 1 });
  });

  test('follows no redirect, and caps the time and the size of an answer', async () => {
    const elsewhere = await startReceiver();
    const { admin, webhook, receiver } = await setUp(status(307, { location: elsewhere.url }), {
      WEBHOOK_TIMEOUT: '1s',
    });
    const attempt = async () => (await sendTest(admin, webhook.id)).attempt;
    expect(await attempt()).toEqual({ statusCode: 307, error: expect.stringContaining('not followed') });
    expect(elsewhere.requests).toEqual([]);

    receiver.answer = () => undefined;
    expect(await attempt()).toEqual({ statusCode: null, error: 'No answer within 1 s.' });

    let sent = 0;
    receiver.answer = function pour(response) {
      response.write(Buffer.alloc(65_536), (error) => error || (sent++, pour(response)));
    };
    expect(await attempt()).toEqual({ statusCode: 200, error: null });
    expect(sent).toBeLessThan(500);
  });

  test('an endpoint that hangs holds up no other', async () => {
    const { admin, receiver: hanging } = await setUp(() => undefined, { WEBHOOK_TIMEOUT: '1h' });
    const quick = await startReceiver();
    await createWebhook(admin, { url: quick.url });
    for (let count = 0; count < 3; count++) await admin.createUser();
    await quick.received(3);
    await hanging.received(1);
    expect(hanging.requests).toHaveLength(1);
  });

  test('one instance sends at a time, and another takes over', async () => {
    const first = await setUp();
    await first.admin.createUser();
    await first.receiver.received(1);
    const second = await startApp({ ...SETTINGS, DATABASE_URL: first.DATABASE_URL });
    for (let count = 0; count < 5; count++) await second.admin.createUser();
    await first.stop();
    await second.admin.createUser();
    expect(new Set((await first.receiver.received(7)).map(({ id }) => id)).size).toBe(7);
  });
});

describe('management', () => {
  test('pauses, filters, moves and replays', async () => {
    const { admin, receiver, webhook, becomes, change } = await setUp();
    await change('pause');
    const { id } = await admin.createUser();
    await admin.deleteUser(id);
    await becomes({ status: 'PAUSED', lag: 2 });

    const moved = await startReceiver();
    await change('update', `input: {url: "${moved.url}", kinds: [DELETED]}`);
    await change('resume');
    await becomes({ lag: 0 });
    await change('update', 'input: {kinds: null}');
    await change('replay', `after: "${webhook.cursor}"`);
    const requests = await moved.received(3);
    expect(requests.map(({ type }) => type)).toEqual(['user.deleted', 'user.created', 'user.deleted']);
    expect(requests[2].id).toBe(requests[0].id);
    expect(receiver.requests).toEqual([]);

    await change('delete');
    expect(await admin.ask('{ webhooks { totalCount } }')).toEqual({ totalCount: 0 });
    expect(problems(await change('pause'))).toEqual(['id NOT_FOUND']);
  });

  test('signs with both secrets during the overlap, and then with the new one', async () => {
    const { admin, receiver, webhook, secret: old, sql } = await setUp();
    const { secret } = await admin.ask(`mutation { rotateWebhookSecret(id: "${webhook.id}") { secret } }`);
    await sendTest(admin, webhook.id);
    await sql`update webhooks set previous_secret_expires_at = previous_secret_expires_at - interval '24 hours'`;
    await sendTest(admin, webhook.id);

    const [during, after] = receiver.requests;
    for (const [key, request] of [
      [old, during],
      [secret, during],
      [secret, after],
    ]) {
      expect(verify(key, request)).toMatchObject({ type: 'webhook.test' });
    }
    expect(() => verify(old, after)).toThrow('signature');
  });

  test('keeps the last 50 attempts', async () => {
    const { admin, becomes, app, sql } = await setUp();
    await Promise.all(Array.from({ length: 55 }, () => admin.createUser()));
    await admin.changeCursor();
    const { recentAttempts } = await becomes({ lag: 0 });
    await app.housekeeping.run();
    const kept = await sql`select message_id from webhook_attempts order by id desc`;
    expect(kept.map((row) => row.message_id)).toEqual(recentAttempts.map(({ messageId }) => messageId));
    expect(kept).toHaveLength(50);
  });

  test('refuses bad input together', async () => {
    const { admin } = await startApp();
    expect(problems(await createWebhook(admin, { url: 'ftp://example.com', kinds: [], after: 'x' }))).toEqual([
      'url INVALID',
      'kinds INVALID',
      'after INVALID',
    ]);
  });

  test('WEBHOOK_URLS declares an endpoint, which keeps its place while it is off the list', async () => {
    const receiver = await startReceiver();
    const declared = { ...SETTINGS, WEBHOOK_URLS: receiver.url, WEBHOOK_SECRET: SECRET };
    const first = await startApp(declared);
    const { DATABASE_URL } = first;
    expect(verify(SECRET, (await receiver.received(1))[0])).toMatchObject({ data: { userId: first.admin.id } });
    const [{ id }] = (await first.admin.ask(`{ webhooks { nodes { ${WEBHOOK} } } }`)).nodes;
    expect(problems(await changeWebhook(first.admin, 'delete', id))).toEqual(['id INVALID']);
    await first.stop();

    const without = await startApp({ DATABASE_URL });
    expect((await readWebhook(without.admin, id)).disabledReason).toBe('UNDECLARED');
    const missed = await without.admin.createUser();
    await startApp({ ...declared, DATABASE_URL });
    await without.stop();
    await eventually(() => expect(receiver.requests.at(-1).data.userId).toBe(missed.id));
  });
});

describe('private targets', () => {
  test('are refused on creation and, by name or by address, on connecting', async () => {
    const { admin, sql, DATABASE_URL } = await startApp();
    const receiver = await startReceiver();
    const { userErrors } = await createWebhook(admin, { url: receiver.url });
    expect(userErrors[0].message).toContain('WEBHOOK_ALLOW_PRIVATE');

    const lenient = await startApp({ ...SETTINGS, DATABASE_URL });
    const { webhook } = await createWebhook(lenient.admin, { url: receiver.url });
    for (const url of [receiver.url, receiver.url.replace('127.0.0.1', 'localhost')]) {
      await sql`update webhooks set url = ${url}`;
      expect((await sendTest(admin, webhook.id)).attempt.error).toContain('WEBHOOK_ALLOW_PRIVATE');
    }
    expect(receiver.requests).toEqual([]);
  });
});
