import { describe, expect, test } from '@jest/globals';
import { SYSTEM } from '../../../src/kernel/actor.js';
import { BUSY, WORTH_MERGING } from '../../../src/modules/users/search-index-merger.js';
import { lockUsers } from '../../../src/modules/users/user-statements.js';
import { startApp, type TestApp } from '../../support/app.js';
import { uniqueEmail } from '../../support/client.js';

/** Only the test ends the merger's intervals, and nothing else merges. */
async function startWithoutTimers() {
  const t = await startApp();
  await t.app.searchIndexMerger.stop();
  await t.sql`alter table users set (autovacuum_enabled = false)`;
  await t.sql`create extension pgstattuple`;
  return t;
}

async function addUsers({ app }: TestApp, count: number) {
  const users = Array.from({ length: count }, () => ({ email: uniqueEmail(), lastName: 'Wartend' }));
  const added = await app.database.transaction((tx) => app.users.registerAll(tx, SYSTEM, users));
  await app.sequencer.catchUp();
  await app.tail.refresh();
  return added;
}

describe("the search index's pending list", () => {
  const pendingRows = async ({ sql }: TestApp) =>
    (await sql`select pending_tuples::int from pgstatginindex('users_search_index')`)[0].pending_tuples;
  const found = async ({ admin }: TestApp) =>
    (await admin.ask('{ users(search: "wartend") { totalCount } }')).totalCount;

  test('is left alone while it is short', async () => {
    const t = await startWithoutTimers();
    await addUsers(t, WORTH_MERGING / 2);
    await t.app.searchIndexMerger.mergeIfCalm();
    expect(await pendingRows(t)).toBeGreaterThanOrEqual(WORTH_MERGING / 2);
  });

  test('grows while writes keep coming, and is merged after them; a search finds everyone throughout', async () => {
    const t = await startWithoutTimers();
    await addUsers(t, BUSY);
    await t.app.searchIndexMerger.mergeIfCalm();
    expect(await pendingRows(t)).toBeGreaterThanOrEqual(BUSY);
    expect(await found(t)).toBe(BUSY);

    await t.app.searchIndexMerger.mergeIfCalm();
    expect(await pendingRows(t)).toBe(0);
    expect(await found(t)).toBe(BUSY);
  });
});

test('the lock of a few users is not planned anew for each write', async () => {
  const t = await startApp();
  const [{ id }] = await addUsers(t, 3000);
  await t.sql`analyze users`;
  const plans = await t.app.database.transaction(async (tx) => {
    for (let run = 0; run < 20; run++) await lockUsers(tx, [id], true);
    return tx.driver`select generic_plans::int, custom_plans::int from pg_prepared_statements where statement like '%update skip locked'`;
  });
  // PostgreSQL always makes the first five for their values.
  expect([...plans]).toEqual([{ generic_plans: 15, custom_plans: 5 }]);
});
