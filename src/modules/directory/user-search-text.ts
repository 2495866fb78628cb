import { eq, or, sql, type SQL } from 'drizzle-orm';
import { folded, hasWords, searchWords } from '../../platform/database/text-search.js';
import { accept, type Maybe, Refusal, uuid } from '../../platform/validation.js';
import { phoneKey, reversedPhoneKey } from '../users/phone-keys.js';
import { users } from '../users/users.table.js';
import { beginsWith } from './field-filters.js';

const PHONE_NUMBER = /^[\d\s()./+\p{Dash}\p{Format}]+$/u;

/** Fewer digits would fit the numbers of many people. */
const FEWEST_PHONE_DIGITS = 7;

const COUNTRY_CODE_LENGTHS = [1, 2, 3];

/** Finds a number by its start or its end, so that either side may lack the country code. */
function hasPhone(search: string): SQL | undefined {
  const digits = search.replace('(0)', '').replace(/\D/g, '');
  const significant = digits.replace(/^0+/, '');
  if (!PHONE_NUMBER.test(search) || significant.length < FEWEST_PHONE_DIGITS) return undefined;

  const isInternational = search.includes('+') || digits.startsWith('00');
  const national = COUNTRY_CODE_LENGTHS.map((length) => significant.slice(length)).flatMap((rest) => [
    rest,
    `0${rest}`,
  ]);
  return or(
    beginsWith(phoneKey, users.phone, digits),
    beginsWith(reversedPhoneKey, users.phone, significant),
    isInternational ? sql`${phoneKey(users.phone)} in ${national}` : undefined,
  );
}

/** The users who have all the words, and those whose id, external id or phone number the search is as a whole. */
export function matchesSearch(raw: Maybe<string>): SQL | undefined {
  const { search: words } = accept({ search: searchWords(raw) });
  if (words.length === 0) return undefined;

  const whole = raw?.trim().normalize('NFC') ?? '';
  const id = uuid(whole);
  return or(
    hasWords(users.searchText, words),
    id instanceof Refusal ? undefined : eq(users.id, id),
    sql`${folded(users.externalId)} = ${folded(whole)}`,
    hasPhone(whole.normalize('NFKC')),
  );
}
