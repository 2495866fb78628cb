import DataLoader from 'dataloader';
import { boolean, integer, pgTable, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';
import { deliveryFee } from '../../dist/delivery/delivery-fee.js';
import { DEFAULT_TARIFF } from '../../dist/delivery/tariff.js';
import { instantFromPostgres } from '../../dist/platform/database/columns.js';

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

// The tuned data layer, as Rollcall has it: prepared statements, look-ups batched across requests, and no Date.

const COLUMNS = 'id email username firstName lastName country status version createdAt updatedAt'
  .split(' ')
  .map((name) => `${name.replace(/[A-Z]/g, '_$&')} as "${name}"`)
  .join();

async function read(rest, values) {
  const rows = await driver.unsafe(`select ${COLUMNS} from users where deleted_at is null ${rest}`, values, {
    prepare: true,
  });
  for (const row of rows)
    [row.createdAt, row.updatedAt] = [instantFromPostgres(row.createdAt), instantFromPostgres(row.updatedAt)];
  return rows;
}

const byId = new DataLoader(
  async (ids) => {
    const found = new Map((await read('and id = any($1)', [ids])).map((user) => [user.id, user]));
    return ids.map((id) => found.get(id));
  },
  { cache: false, batchScheduleFn: setImmediate },
);

export const tuned = {
  user: ({ id }) => byId.load(id),
  users: async ({ first }) => ({ nodes: await read(`order by created_at, id limit ${Number(first)}`, []) }),
  deliveryFee: ({ input }) => feeOf(input),
};
