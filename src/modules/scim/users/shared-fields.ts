import type { Profile } from '../../users/user.js';
import { ENTERPRISE } from './user-schema.js';

/** The attributes that are stored in `users` and nowhere else, by the field that holds each. */
export const SHARED_VALUES = {
  firstName: ['name', 'givenName'],
  lastName: ['name', 'familyName'],
  nickname: ['nickName'],
  department: [ENTERPRISE, 'department'],
} satisfies Partial<Record<keyof Profile, string[]>>;

/** A list of which one item, the main one, is stored in `users`. */
export interface SharedList {
  name: string;
  /** The sub-attribute that marks the main item, by being null in `scim_users`, and the field that holds it. */
  key: string;
  field: keyof Profile;
}

export const EMAILS: SharedList = { name: 'emails', key: 'value', field: 'email' };
export const PHONE_NUMBERS: SharedList = { name: 'phoneNumbers', key: 'value', field: 'phone' };
/** Its main item has the user's `country` too. */
export const ADDRESSES: SharedList = { name: 'addresses', key: 'formatted', field: 'address' };
