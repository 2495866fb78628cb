import DataLoader from 'dataloader';
import { boolean, integer, pgTable, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';
import { deliveryFee } from '../../dist/modules/delivery/delivery-fee.js';
import { DEFAULT_TARIFF } from '../../dist/modules/delivery/tariff.js';
import { instantFromPostgres } from '../../dist/platform/database/columns.js';
import { sharingRoundTrips } from '../../dist/platform/database/round-trips.js';

const driver = postgres(process.env.DATABASE_URL, { connection: { TimeZone: 'UTC' } });
export const orm = drizzle(driver, { casing: 'snake_case' });

const TEXTS = 'email username firstName lastName nickname phone address country department avatarUrl externalId status';
const each = (names, column) => Object.fromEntries(names.split(' ').map((name) => [name, column()]));

export const users = pgTable('users', {
  id: uuid().primaryKey(),
  emailVerified: boolean(),
  version: integer(),
  ...each(TEXTS, text),
  ...each('createdAt updatedAt deletedAt', () => timestamp({ withTimezone: true })),
});

export const feeOf = (order) =>
  deliveryFee(DEFAULT_TARIFF, { ...order, time: new Date().toISOString(), timeZone: 'UTC' });

export function announce(server) {
  console.log(JSON.stringify({ url: `http://127.0.0.1:${server.address().port}` }));
}

// The tuned data layer, as Rollcall has it: prepared statements, round trips shared across requests, and no Date.

const COLUMNS = 'id email username firstName lastName country status version createdAt'
  .split(' ')
  .map((name) => `${name.replace(/[A-Z]/g, '_$&')} as "${name}"`)
  .join();
const LIVE_USERS = `select ${COLUMNS} from users where deleted_at is null`;

function withInstants(rows) {
  for (const row of rows) row.createdAt = instantFromPostgres(row.createdAt);
  return rows;
}

const byId = new DataLoader(
  async (ids) => {
    const rows = await driver.unsafe(`${LIVE_USERS} and id = any($1)`, [ids], { prepare: true });
    const found = new Map(withInstants(rows).map((user) => [user.id, user]));
    return ids.map((id) => found.get(id));
  },
  { cache: false, batchScheduleFn: setImmediate },
);

const readInTurn = sharingRoundTrips(driver);
const pageOf = (first) => readInTurn({ text: `${LIVE_USERS} order by created_at, id limit ${first}`, values: [] });

export const tuned = {
  user: ({ id }) => byId.load(id),
  users: async ({ first }) => ({ nodes: withInstants(await pageOf(Number(first))) }),
  deliveryFee: ({ input }) => feeOf(input),
};
