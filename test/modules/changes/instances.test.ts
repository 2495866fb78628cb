import { expect, test } from '@jest/globals';
import { Redis } from 'ioredis';
import { startApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { codeOf } from '../../support/client.js';
import { createDatabase } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { becomes } from '../../support/health.js';
import { startProxy } from '../../support/proxy.js';
import { describeWithRedis, reserveRedis } from '../../support/redis.js';

async function expectChangeToCross(writer, changes) {
  const { id } = await writer.admin.createUser();
  expect((await changes.next()).userId).toBe(id);
}

/** Stops the tail's own polling, so that only the bus can bring a change. */
function relyOnBus({ app }) {
  app.tail['task']['options'].interval = 3_600_000;
  return app.tail.refresh();
}

test('instances that start together migrate once and make one administrator', async () => {
  const DATABASE_URL = await createDatabase({ empty: true });
  const instances = await Promise.all([1, 2, 3].map(() => startApp({ DATABASE_URL })));
  const [{ sql }] = instances;
  expect(await sql`select from users`).toHaveLength(1);
  expect(await sql`select from signing_keys`).toHaveLength(1);
  expect(await sql`select from schema_migrations group by hash having count(*) > 1`).toHaveLength(0);
});

test('without Redis, NOTIFY carries changes between instances', async () => {
  const writer = await startApp();
  const reader = await startApp({ DATABASE_URL: writer.DATABASE_URL });
  const changes = reader.admin.watch({ after: await reader.admin.changeCursor() });
  await expectChangeToCross(writer, changes);
  await relyOnBus(reader);
  await expectChangeToCross(writer, changes);
});

test.each(['refusing', 'silent'] as const)(
  'while PostgreSQL is %s requests fail, and subscriptions carry on afterwards',
  async (mode) => {
    const writer = await startApp();
    const proxy = await startProxy(writer.DATABASE_URL);
    const reader = await startApp({ DATABASE_URL: proxy.url, STATEMENT_TIMEOUT: '1h' });
    const changes = reader.admin.watch({ after: await reader.admin.changeCursor() });
    await expectChangeToCross(writer, changes);

    proxy.become(mode);
    expect(codeOf(await reader.admin.request('{ users { totalCount } }'))).toBe('UNAVAILABLE');
    await expect(reader.stranger.trySignUp()).rejects.toThrow('UNAVAILABLE');
    await becomes(reader, { code: 503, dependencies: { postgres: 'down' } });
    expect((await fetch(`${reader.opsUrl}/healthz`)).status).toBe(200);
    const missed = await writer.admin.createUser();

    proxy.become('open');
    expect((await changes.next()).userId).toBe(missed.id);
    await becomes(reader, { code: 200, status: 'ok' });
    expect(reader.logs.filter((line) => JSON.parse(line).level >= 50)).toEqual([]);
  },
);

describeWithRedis('with Redis', () => {
  test('absent at start, frozen or stopped, it is done without and picked up again', async () => {
    const redis = await reserveRedis();
    const writer = await startApp({ REDIS_URL: redis.url });
    const reader = await startApp({ REDIS_URL: redis.url, DATABASE_URL: writer.DATABASE_URL });
    const changes = reader.admin.watch({ after: await reader.admin.changeCursor() });

    for (const [fail, recover] of [
      [() => undefined, redis.start],
      [redis.freeze, redis.thaw],
      [redis.stop, redis.start],
    ]) {
      await fail();
      await expectChangeToCross(writer, changes);
      await becomes(reader, { code: 200, status: 'degraded', dependencies: { postgres: 'up', redis: 'down' } });
      await writer.stranger.loginAsAdministrator();
      await recover();
      for (const instance of [writer, reader]) await becomes(instance, { code: 200, status: 'ok' });
    }

    const client = new Redis(redis.url);
    cleanUp(() => client.disconnect());
    const channel = `rollcall_changes_${reader.app.tail.history.epoch}`;
    await eventually(async () => expect(await client.pubsub('NUMSUB', channel)).toEqual([channel, 2]));
    await relyOnBus(reader);
    await expectChangeToCross(writer, changes);
  });
});
