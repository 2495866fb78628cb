import { boolean, index, jsonb, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';
import type { Assertion, IdentityProviderKind } from './provider-kinds.js';

export const identityProviders = pgTable('identity_providers', {
  id: uuid().primaryKey(),
  slug: text().notNull().unique(),
  name: text().notNull(),
  kind: text().$type<IdentityProviderKind>().notNull(),
  issuer: text().notNull(),
  clientId: text().notNull(),
  /** Encrypted under SECRET_KEY. For Apple it is the private key. */
  clientSecret: text(),
  teamId: text(),
  keyId: text(),
  /** Null stands for every domain. */
  emailDomains: text().array(),
  isEnabled: boolean().notNull(),
  isDeclared: boolean().notNull(),
  createdAt: instantColumn().notNull(),
});

export const identities = pgTable(
  'identities',
  {
    id: uuid().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    providerId: uuid()
      .notNull()
      .references(() => identityProviders.id),
    subject: text().notNull(),
    /** Only shown, so that a user can tell their accounts at one provider apart. */
    email: text(),
    createdAt: instantColumn().notNull(),
    lastUsedAt: instantColumn().notNull(),
  },
  (table) => [uniqueIndex().on(table.providerId, table.subject), index().on(table.userId)],
);

/** A browser's way to a provider and back. */
export const providerVisits = pgTable(
  'provider_visits',
  {
    stateHash: text().primaryKey(),
    providerId: uuid()
      .notNull()
      .references(() => identityProviders.id, { onDelete: 'cascade' }),
    /** Of the cookie in the browser that set out. */
    browserHash: text().notNull(),
    returnTo: text().notNull(),
    codeChallenge: text(),
    signUpChallenge: text(),
    isBack: boolean().notNull().default(false),
    /** These two are set from the return until the code is traded. */
    codeHash: text().unique('provider_visits_code_hash_key'),
    assertion: jsonb().$type<Assertion>(),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.expiresAt)],
);

export type IdentityProvider = typeof identityProviders.$inferSelect;
export type StoredIdentity = typeof identities.$inferSelect;
export type Visit = typeof providerVisits.$inferSelect;
export type LinkedIdentity = StoredIdentity & { providerSlug: string; providerName: string };
