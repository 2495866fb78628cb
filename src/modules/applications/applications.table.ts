import { boolean, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';

/** Who made an application. */
export enum ApplicationOrigin {
  OPERATOR = 'OPERATOR',
  SELF_REGISTERED = 'SELF_REGISTERED',
  BUILT_IN = 'BUILT_IN',
}

export enum IdTokenAlgorithm {
  RS256 = 'RS256',
  ES256 = 'ES256',
}

export const applications = pgTable(
  'applications',
  {
    id: uuid().primaryKey(),
    name: text().notNull(),
    origin: text().$type<ApplicationOrigin>().notNull(),
    /** Null for a public application. */
    secretHash: text(),
    redirectUris: text().array().notNull(),
    postLogoutRedirectUris: text().array().notNull(),
    backchannelLogoutUrl: text(),
    /** What its users may let it do, beyond the scopes that every application may ask for. */
    scopes: text().array().notNull(),
    /** What it may do by itself, with client credentials. */
    permissions: text().array().notNull(),
    idTokenAlgorithm: text().$type<IdTokenAlgorithm>().notNull(),
    isTrusted: boolean().notNull(),
    requiresPkce: boolean().notNull(),
    hasDeviceFlow: boolean().notNull(),
    isEnabled: boolean().notNull(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.origin, table.createdAt)],
);

export type Application = typeof applications.$inferSelect;
