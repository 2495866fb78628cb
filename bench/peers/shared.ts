import DataLoader from 'dataloader';
import { boolean, integer, pgTable, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';
import {
  DEFAULT_TARIFF,
  deliveryFee,
  instantFromPostgres,
  sharingRoundTrips,
  type DeliveryFee,
  type Order,
} from '../rollcall.js';

export const driver = postgres(process.env.DATABASE_URL ?? '', { connection: { TimeZone: 'UTC' } });
export const orm = drizzle(driver, { casing: 'snake_case' });

export const users = pgTable('users', {
  id: uuid().primaryKey(),
  emailVerified: boolean(),
  version: integer(),
  email: text(),
  username: text(),
  firstName: text(),
  lastName: text(),
  nickname: text(),
  phone: text(),
  address: text(),
  country: text(),
  department: text(),
  avatarUrl: text(),
  externalId: text(),
  status: text(),
  createdAt: timestamp({ withTimezone: true }),
  updatedAt: timestamp({ withTimezone: true }),
  deletedAt: timestamp({ withTimezone: true }),
});

export type FeeInput = Pick<Order, 'cartValue' | 'deliveryDistance' | 'numberOfItems'>;

export const feeOf = (order: FeeInput): DeliveryFee =>
  deliveryFee(DEFAULT_TARIFF, { ...order, time: new Date().toISOString() as Order['time'], timeZone: 'UTC' });

// The tuned data layer, as Rollcall has it: prepared statements, round trips shared across requests, and no Date.

export interface UserRow {
  id: string;
  email: string | null;
  username: string | null;
  firstName: string | null;
  lastName: string | null;
  country: string | null;
  status: string;
  version: number;
  createdAt: string;
}

const COLUMNS = 'id email username firstName lastName country status version createdAt'
  .split(' ')
  .map((name) => `${name.replace(/[A-Z]/g, '_$&')} as "${name}"`)
  .join();
const LIVE_USERS = `select ${COLUMNS} from users where deleted_at is null`;
const BY_IDS = `${LIVE_USERS} and id = any((select $1::uuid[])::uuid[])`;

function withInstants(rows: UserRow[]): UserRow[] {
  for (const row of rows) row.createdAt = instantFromPostgres(row.createdAt);
  return rows;
}

const byId = new DataLoader(
  async (ids: readonly string[]) => {
    const rows = await driver.unsafe<UserRow[]>(BY_IDS, [ids as string[]], { prepare: true });
    const found = new Map(withInstants(rows).map((user) => [user.id, user]));
    return ids.map((id) => found.get(id));
  },
  { cache: false, batchScheduleFn: setImmediate },
);

const readInTurn = sharingRoundTrips<UserRow>(driver);

/** `after` is one of Rollcall's cursors: the name of the order, a time of creation and an id. */
function pageOf(first: number, after?: string): Promise<UserRow[]> {
  const place = after ? (JSON.parse(Buffer.from(after, 'base64url').toString()) as string[]).slice(1) : [];
  const beyond = after ? 'and (created_at, id) > ($1::timestamptz, $2::uuid)' : '';
  return readInTurn({ text: `${LIVE_USERS} ${beyond} order by created_at, id limit ${first}`, values: place });
}

export const tuned = {
  user: ({ id }: { id: string }): Promise<UserRow | undefined> => byId.load(id),
  users: async ({ first, after }: { first: number; after?: string }): Promise<{ nodes: UserRow[] }> => ({
    nodes: withInstants(await pageOf(Math.trunc(first), after)),
  }),
  deliveryFee: ({ input }: { input: FeeInput }): DeliveryFee => feeOf(input),
};
