import { boolean, index, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import type { JWK } from 'jose';
import { instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';
import type { LoginMethod } from './login-method.js';

/** One row for each session. Deleting the row ends it. */
export const sessions = pgTable(
  'sessions',
  {
    id: uuid().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    address: text(),
    userAgent: text(),
    methods: text().$type<LoginMethod>().array().notNull().default([]),
    createdAt: instantColumn().notNull(),
    refreshedAt: instantColumn().notNull(),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.userId), index().on(table.expiresAt)],
);

/** A used token is kept until it expires, so that its reuse is recognised. */
export const refreshTokens = pgTable(
  'refresh_tokens',
  {
    hash: text().primaryKey(),
    sessionId: uuid()
      .notNull()
      .references(() => sessions.id, { onDelete: 'cascade' }),
    usedAt: instantColumn(),
    expiresAt: instantColumn().notNull(),
    /** The token that was traded for this one. */
    parentHash: text(),
    /** When it was last used again after its answer had been lost. */
    retriedAt: instantColumn(),
    /**
     * Set when its parent token was traded again. If this one is used after that, two parties hold the session's
     * tokens.
     */
    isReplaced: boolean().notNull().default(false),
  },
  (table) => [index().on(table.sessionId), index().on(table.expiresAt)],
);

export type SigningAlgorithm = 'ES256' | 'RS256';

export const signingKeys = pgTable('signing_keys', {
  id: uuid().primaryKey(),
  /** Each purpose publishes its own keys, so that no token of one is good for another. */
  purpose: text().notNull().default('sessions'),
  algorithm: text().$type<SigningAlgorithm>().notNull().default('ES256'),
  publicKey: jsonb().$type<JWK>().notNull(),
  /** Encrypted under SECRET_KEY. */
  privateKey: text().notNull(),
  /** From this time on it signs, until a later key of its purpose and algorithm does. */
  signsFrom: instantColumn().notNull(),
});

export type Session = typeof sessions.$inferSelect;
