import { bigint, boolean, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { bytesColumn, instantColumn } from '../../platform/database/columns.js';
import { sessions } from '../sessions/sessions.table.js';
import { users } from '../users/users.table.js';

export const passkeys = pgTable(
  'passkeys',
  {
    id: uuid().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    /** The domain that it was made for. It works for no other. */
    relyingPartyId: text().notNull(),
    /** The authenticator's own id for it, in base64url. */
    credentialId: text().notNull().unique('passkeys_credential_id_unique'),
    /** In COSE's format. */
    publicKey: bytesColumn().notNull(),
    /** Stays 0 for an authenticator that does not count its signatures. */
    signatureCount: bigint({ mode: 'number' }).notNull(),
    transports: text().array().notNull(),
    /** The authenticator checked a PIN, a fingerprint or a face when the passkey was added. */
    verifiesUser: boolean().notNull(),
    createdAt: instantColumn().notNull(),
    lastUsedAt: instantColumn(),
  },
  (table) => [index().on(table.userId)],
);

/** A session that has given a proof, and may now add one passkey. */
export const passkeyRegistrations = pgTable(
  'passkey_registrations',
  {
    sessionId: uuid()
      .primaryKey()
      .references(() => sessions.id, { onDelete: 'cascade' }),
    challengeHash: text().notNull(),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.expiresAt)],
);

/** Login challenges that a passkey has answered, so that none works twice. */
export const usedPasskeyChallenges = pgTable(
  'used_passkey_challenges',
  {
    nonce: text().primaryKey(),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.expiresAt)],
);

export type Passkey = typeof passkeys.$inferSelect;
