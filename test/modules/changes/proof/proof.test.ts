import { expect, test } from '@jest/globals';
import { logPlace } from '../../../../src/modules/changes/change-cursor.js';
import { Cluster } from '../../../../src/platform/embedded-postgres/cluster.js';
import { TEST_SETTINGS } from '../../../support/app.js';
import { applyChanges, CHANGES, storedState } from '../../../support/changes.js';
import { cleanUp } from '../../../support/cleanup.js';
import { Client } from '../../../support/client.js';
import { connect, temporaryFolder } from '../../../support/database.js';
import { eventually } from '../../../support/eventually.js';
import { expectMirrored, startMirror } from '../../../support/mirror.js';
import { spawnServer } from '../../../support/process.js';
import { hasRedis, reserveRedis } from '../../../support/redis.js';
import { repeat, startFlakyReceiver, startPoller, startSubscriber } from './readers.js';
import { consumeEverything, followEverything, receiveEverything, Trail } from './whole-readers.js';
import { accessWriter, bulkWriter } from './writers.js';

const SEED = Number(process.env.SOAK_SEED ?? 1);
const ROUNDS = Number(process.env.SOAK_ROUNDS ?? 1);
/** The rounds go on until every reader has had this many. */
const LEAST_CHANGES = Number(process.env.SOAK_CHANGES ?? 0);
const HOLD = 4242;

/** The seed fixes the faults and the choices. How the processes interleave is up to the machine. */
function seededRandom(seed: number) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Acts at the commit of a real write, after its change has been stored and has drawn its serial id. */
const COMMIT_TRAP = `
  create function trap() returns trigger language plpgsql as $$ begin
    if new.nickname = 'rolled back' then raise exception 'rolled back'; end if;
    perform pg_advisory_xact_lock(${HOLD});
    return null;
  end $$;
  create constraint trigger trap after insert on users deferrable initially deferred
    for each row when (new.nickname in ('rolled back', 'late')) execute function trap()`;

async function startWorld() {
  const cwd = temporaryFolder();
  const postgres = await Cluster.open(cwd);
  const DATABASE_URL = postgres.urlAt(await postgres.start());
  cleanUp(() => postgres.stop());
  const redis = hasRedis ? await reserveRedis() : null;
  await redis?.start();

  const env = {
    ...TEST_SETTINGS,
    DATABASE_URL,
    REDIS_URL: redis?.url,
    WEBHOOK_ALLOW_PRIVATE: 'true',
    ACCESS_TOKEN_LIFETIME: '1d',
  };
  const startInstance = (PORT = '0') => spawnServer({ cwd, env: { ...env, PORT } });
  const instances = await Promise.all([startInstance(), startInstance()]);
  const sql = connect(DATABASE_URL);
  await sql.unsafe(COMMIT_TRAP);
  await sql`create database app`;
  const to = Object.assign(new URL(DATABASE_URL), { pathname: 'app' }).href;
  return { postgres, redis, DATABASE_URL, sql, to, instances, startInstance };
}

test(
  `every reader gets every committed change, in one order, through crashes (seed ${SEED})`,
  async () => {
    const { postgres, redis, DATABASE_URL, sql, to, instances, startInstance } = await startWorld();
    const random = seededRandom(SEED);
    const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)];
    const admin = await instances[0].stranger.loginAsAdministrator();
    const anyClient = () => new Client(pick(instances).url, admin.token);

    const start = await admin.changeCursor();
    const subscriber = startSubscriber(anyClient, start);
    const poller = startPoller(anyClient, start);
    const webhook = await startFlakyReceiver(admin, start, seededRandom(SEED + 1));
    cleanUp(() => Promise.all([subscriber.stop(), poller.stop()]));

    const trails = [
      followEverything(anyClient, start),
      await consumeEverything(anyClient, start),
      await receiveEverything(admin, start, seededRandom(SEED + 3)),
    ];
    const passed = () => Math.min(...trails.map(({ digests }) => digests.length));
    const runMirror = () => startMirror({ url: instances[0].url, token: admin.token, to });
    let mirror = runMirror();

    const acknowledged = [];
    const write = async () => {
      const [client, luck, id] = [anyClient(), random(), pick(acknowledged.slice(-8))?.id];
      let user;
      if (!id || luck < 0.2) user = await client.createUser();
      else if (luck < 0.8) ({ user } = await client.updateUser(id, { nickname: String(luck) }));
      else ({ user } = await (luck < 0.9 ? client.deleteUser(id) : client.restoreUser(id)));
      if (user) acknowledged.push(user);
    };
    const stopWriters = [1, 2, 3, 4].map(() => repeat(write, 100));
    stopWriters.push(
      repeat(
        accessWriter(anyClient, random, () => acknowledged.at(-1)),
        100,
      ),
    );
    if (LEAST_CHANGES > 0) {
      // A pool of its own, since one that is used during a restart goes on failing for a while.
      const busy = connect(DATABASE_URL);
      const writeMany = bulkWriter(anyClient, busy);
      const backlog = async () => (await busy`select head::int from change_log`)[0].head - passed();
      stopWriters.push(repeat(async () => (await backlog()) < 20_000 && writeMany()));
    }
    cleanUp(() => Promise.all(stopWriters.map((stop) => stop())));

    /** Waits until more writes have been made, and have reached the readers that keep no lease. */
    const goOn = async () => {
      const [written, subscribed, polled] = [acknowledged.length, subscriber.seen.length, poller.seen.length];
      await eventually(() => {
        const progress = [
          acknowledged.length - written,
          subscriber.seen.length - subscribed,
          poller.seen.length - polled,
        ];
        expect(Math.min(...progress)).toBeGreaterThan(12);
      });
    };
    const interrupt = async (fail: () => unknown, recover: () => unknown) => {
      await fail();
      await goOn();
      await recover();
    };
    const kill = (index: number) =>
      interrupt(
        () => instances[index].stop('SIGKILL'),
        async () => (instances[index] = await startInstance(new URL(instances[index].url).port)),
      );

    const faults = [
      () => kill(0),
      () => kill(1),
      () =>
        interrupt(
          () => mirror.stop('SIGKILL'),
          () => (mirror = runMirror()),
        ),
      () => postgres.stop().then(() => postgres.start()),
      () => expect(anyClient().createUser({ nickname: 'rolled back' })).rejects.toThrow('INTERNAL_SERVER_ERROR'),
      async () => {
        let late;
        await sql.begin(async (tx) => {
          await tx`select pg_advisory_xact_lock(${HOLD})`;
          late = anyClient().createUser({ nickname: 'late' });
          await eventually(async () =>
            expect(await sql`select from pg_locks where objid = ${HOLD} and not granted`).toHaveLength(1),
          );
          await goOn();
        });
        acknowledged.push(await late);
      },
      ...(redis ? [() => interrupt(redis.stop, redis.start), () => interrupt(redis.freeze, redis.thaw)] : []),
    ];
    const order = seededRandom(SEED + 2);
    let faultCount = 0;
    for (let round = 0; round < ROUNDS || passed() < LEAST_CHANGES; round++) {
      for (const remaining = [...faults]; remaining.length > 0;) {
        await goOn();
        await remaining.splice(Math.floor(order() * remaining.length), 1)[0]();
        faultCount += 1;
      }
    }
    await goOn();
    await Promise.all(stopWriters.map((stop) => stop()));

    const last = await anyClient().createUser();
    for (const { seen } of [poller, subscriber, webhook])
      await eventually(() => expect(seen.at(-1).userId).toBe(last.id));
    const sequence = poller.seen;
    const snapshots = new Map(sequence.map(({ userId, version, user }) => [`${userId} ${version}`, user]));
    expect(acknowledged.map(({ id, version }) => snapshots.get(`${id} ${version}`))).toEqual(acknowledged);
    expect(subscriber.seen).toEqual(sequence);
    expect(webhook.seen).toEqual(sequence);

    const copy = new Map();
    for (const { userId, version, user } of sequence) {
      expect(version).toBe((copy.get(userId)?.version ?? 0) + 1);
      const { email, nickname, deletedAt } = user;
      copy.set(userId, { id: userId, version, email, nickname, deleted: deletedAt !== null });
    }
    const table =
      await sql`select id, version, email, nickname, deleted_at is not null as deleted from users where id <> ${admin.id}`;
    expect(copy).toEqual(new Map(table.map((row) => [row.id, { ...row }])));
    expect(sequence.filter(({ user }) => user.nickname === 'rolled back')).toEqual([]);

    const [log, state] = [new Trail(start), applyChanges([])];
    for (let page = { cursor: null, hasMore: true, nodes: [] }; page.hasMore;) {
      page = await admin.ask(CHANGES, { after: page.cursor, first: 1000 });
      applyChanges(page.nodes, state);
      for (const change of page.nodes) if (logPlace(change.cursor).position > logPlace(start).position) log.add(change);
    }
    expect(state).toEqual(await storedState(sql));
    await eventually(() => expect(passed()).toBe(log.digests.length));
    for (const { digests, faults } of [log, ...trails]) {
      expect(faults).toEqual([]);
      expect(digests.findIndex((digest, index) => digest !== log.digests[index])).toBe(-1);
    }
    const target = connect(to);
    await eventually(() => expectMirrored(sql, target));
    if (LEAST_CHANGES > 0) process.stderr.write(`${passed()} changes passed, through ${faultCount} faults.\n`);
  },
  ROUNDS * 180_000 + LEAST_CHANGES * 5,
);
