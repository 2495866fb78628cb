import { pgTable, text, uuid } from 'drizzle-orm/pg-core';

/** What another product mixed into its password hashes, such as Firebase's signer key or a pepper. */
export const hashKeys = pgTable('hash_keys', {
  id: uuid().primaryKey(),
  /** Base64, encrypted under SECRET_KEY. */
  secret: text().notNull(),
});
