import { base, de, de_CH, en, es, Faker, fr, it, ja, pl, type LocaleDefinition } from '@faker-js/faker';
import { v7 as uuidv7 } from 'uuid';
import { instantAt } from '../../platform/instant.js';
import { UserStatus } from '../users/user.js';
import type { ImportedUser } from './imported-user.js';

/** Each country's share, in tenths. */
const PLACES: [country: string, tenths: number, locales: LocaleDefinition[]][] = [
  ['CH', 3, [de_CH, de]],
  ['US', 2, []],
  ['FR', 1, [fr]],
  ['IT', 1, [it]],
  ['ES', 1, [es]],
  ['PL', 1, [pl]],
  ['JP', 1, [ja]],
];
const DEPARTMENTS = ['Sales', 'Support', 'Engineering', 'Finance', 'Logistics', 'Kitchen'];
const FIRST_CREATION = Date.UTC(2020, 0, 1);
const CREATION_GAP = 10_000;
const STREETS = 500;

const ascii = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/[^a-z]/gi, '')
    .toLowerCase()
    .slice(0, 15);

/** The same seed gives the same users, and a larger count only adds to them. Their emails are at reserved domains. */
export function* mockUsers(count: number, seed: number): Generator<ImportedUser> {
  const places = PLACES.flatMap(([country, tenths, locales], index) => {
    const faker = new Faker({ locale: [...locales, en, base], seed: seed * PLACES.length + index });
    // Faker takes far longer over an address than over everything else.
    const addresses = Array.from(
      { length: STREETS },
      () => `${faker.location.streetAddress()}, ${faker.location.city()}`,
    );
    return Array.from({ length: tenths }, () => ({ country, faker, addresses }));
  });

  for (let number = 0; number < count; number++) {
    const { country, faker, addresses } = places[number % places.length] as (typeof places)[number];
    const chance = (probability: number): boolean => faker.datatype.boolean(probability);
    const [firstName, lastName] = [faker.person.firstName(), faker.person.lastName()];
    const handle = `${ascii(firstName) || 'user'}.${ascii(lastName) || country.toLowerCase()}.${seed}-${number}`;
    const created = FIRST_CREATION + number * CREATION_GAP + faker.number.int(CREATION_GAP - 1);
    yield {
      id: uuidv7({ msecs: created, random: Uint8Array.from({ length: 16 }, () => faker.number.int(255)) }),
      email: `${handle}@example.${faker.helpers.arrayElement(['com', 'org', 'net'])}`,
      emailVerified: chance(0.8),
      username: chance(0.6) ? handle.replaceAll('.', '_') : null,
      firstName,
      lastName,
      nickname: chance(0.3) ? faker.person.firstName() : null,
      phone: chance(0.5) ? faker.phone.number({ style: 'international' }) : null,
      address: chance(0.7) ? faker.helpers.arrayElement(addresses) : null,
      country,
      department: chance(0.4) ? faker.helpers.arrayElement(DEPARTMENTS) : null,
      status: chance(0.95) ? UserStatus.ACTIVE : UserStatus.INACTIVE,
      createdAt: instantAt(created),
      updatedAt: instantAt(created + faker.number.int(1000 * CREATION_GAP)),
    };
  }
}
