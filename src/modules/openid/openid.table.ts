import { sql } from 'drizzle-orm';
import { index, integer, jsonb, pgTable, text, unique, uuid } from 'drizzle-orm/pg-core';
import type { AdapterPayload } from 'oidc-provider';
import { instantColumn } from '../../platform/database/columns.js';
import { applications } from '../applications/applications.table.js';
import { sessions } from '../sessions/sessions.table.js';
import { users } from '../users/users.table.js';

/** What a user has allowed an application. It outlasts their sessions. */
export const consents = pgTable(
  'openid_consents',
  {
    id: uuid().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    applicationId: uuid()
      .notNull()
      .references(() => applications.id, { onDelete: 'cascade' }),
    scopes: text().array().notNull(),
    resources: text().array().notNull(),
    createdAt: instantColumn().notNull(),
    lastLoginAt: instantColumn().notNull(),
  },
  (table) => [unique().on(table.userId, table.applicationId), index().on(table.applicationId)],
);

/** One login to an application. It ends with its session, and stays until the application has been told so. */
export const grants = pgTable(
  'openid_grants',
  {
    id: uuid().primaryKey(),
    applicationId: uuid()
      .notNull()
      .references(() => applications.id, { onDelete: 'cascade' }),
    /** Null once the grant has ended. */
    sessionId: uuid().references(() => sessions.id, { onDelete: 'set null' }),
    /** These three make the logout token, when the session and even the user may be gone. */
    userId: uuid().notNull(),
    sid: uuid().notNull(),
    issuer: text().notNull(),
    scopes: text().array().notNull(),
    resources: text().array().notNull(),
    usedAt: instantColumn().notNull(),
    logoutAttempts: integer().notNull().default(0),
    logoutRetryAt: instantColumn(),
  },
  (table) => [index().on(table.sessionId), index().on(table.applicationId)],
);

/** Whatever oidc-provider stores under a random id: codes, tokens, and requests that wait for the user. */
export const tokens = pgTable(
  'openid_tokens',
  {
    hash: text().primaryKey(),
    /** The name of oidc-provider's model. */
    kind: text().notNull(),
    applicationId: uuid()
      .notNull()
      .references(() => applications.id, { onDelete: 'cascade' }),
    grantId: uuid().references(() => grants.id, { onDelete: 'cascade' }),
    /** Of a device that waits for its user. */
    userCodeHash: text(),
    payload: jsonb().$type<AdapterPayload>().notNull(),
    /** A used one is kept until it expires, so that its reuse is recognised. */
    usedAt: instantColumn(),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [
    index().on(table.grantId),
    index().on(table.applicationId),
    index().on(table.expiresAt),
    index()
      .on(table.userCodeHash)
      .where(sql`${table.userCodeHash} is not null`),
  ],
);

export type Grant = typeof grants.$inferSelect;
export type StoredToken = typeof tokens.$inferSelect;
