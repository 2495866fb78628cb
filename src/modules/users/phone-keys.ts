import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';

/** A phone number without its spaces and punctuation. A migration defines the SQL function. */
export function phoneKey(value: SQLWrapper | string): SQL {
  return sql`(phone_key(${value}) collate "C")`;
}

/** From its last digit to its first, so that an index finds a number by its end. */
export function reversedPhoneKey(value: SQLWrapper | string): SQL {
  return sql`(reverse(phone_key(${value})) collate "C")`;
}
