import { expect, test } from '@jest/globals';
import { Redis } from 'ioredis';
import { channelOf } from '../../src/modules/changes/sequencer.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { eventually } from '../support/eventually.js';
import { becomes, configFaults } from '../support/health.js';
import { describeWithRedis, reserveRedis } from '../support/redis.js';

describeWithRedis('a Redis that answers and refuses', () => {
  test.each([
    ['a replica', 'replicaof 127.0.0.1 1', 'replicaof no one', /READONLY.*primary/],
    ['a full one', 'config set maxmemory 1', 'config set maxmemory 0', /OOM.*maxmemory/],
    [
      'a user without channels',
      'acl setuser app resetchannels',
      'acl setuser app &rollcall_*',
      /NOPERM.*channels rollcall_/,
    ],
    ['a user without scripting', 'acl setuser app -@scripting', 'acl setuser app +@scripting', /NOPERM.*scripting/],
  ])('is reported, and picked up again: %s', async (_, harm, mend, cause) => {
    const redis = await reserveRedis();
    await redis.start();
    const operator = new Redis(redis.url);
    cleanUp(() => operator.disconnect());
    const run = (command: string) => operator.call(...command.split(' '));
    await run('acl setuser app on >hunter2 ~rollcall:* &rollcall_* +@all');
    const REDIS_URL = redis.url.replace('//', '//app:hunter2@');

    await run(harm);
    const t = await startApp({ REDIS_URL, RATE_LIMITS: 'on' });
    await becomes(t, { code: 200, status: 'degraded', refusals: { redis: expect.stringMatching(cause) } });
    expect(t.logs.join()).toMatch(cause);
    expect(t.logs.join()).not.toContain('hunter2');
    expect(await configFaults({ REDIS_URL, DATABASE_URL: t.DATABASE_URL })).toEqual({
      redis: expect.stringMatching(cause),
    });
    await t.stranger.loginAsAdministrator();

    await run(mend);
    await becomes(t, { status: 'ok' });
    const channel = channelOf(t.app.tail.history.epoch);
    await eventually(async () => expect(await operator.pubsub('NUMSUB', channel)).toEqual([channel, 1]));
  });
});
