import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '../../platform/instant.js';
import { type Metadata, NO_METADATA } from './metadata.js';

export enum UserStatus {
  ACTIVE = 'ACTIVE',
  INACTIVE = 'INACTIVE',
}

/** What a user, or someone with `users:write`, types in. */
export interface Profile {
  email: string | null;
  username: string | null;
  firstName: string | null;
  lastName: string | null;
  nickname: string | null;
  phone: string | null;
  address: string | null;
  country: string | null;
  department: string | null;
}

/** The fields that the change log tracks. Altering any of them makes a change. */
export interface UserState extends Profile {
  emailVerified: boolean;
  /** As stored. Pass it through `AvatarUrls` before it leaves the server. */
  avatarUrl: string | null;
  externalId: string | null;
  userMetadata: Metadata;
  appMetadata: Metadata;
  status: UserStatus;
  deletedAt: Instant | null;
}

/** A user as the API and the change log show it. It never holds the password's hash. */
export interface User extends UserState {
  id: string;
  version: number;
  createdAt: Instant;
  updatedAt: Instant;
}

export type PublicUser = Pick<User, 'id' | 'username' | 'firstName' | 'lastName' | 'nickname' | 'avatarUrl'>;

export const BLANK_PROFILE: Profile = {
  email: null,
  username: null,
  firstName: null,
  lastName: null,
  nickname: null,
  phone: null,
  address: null,
  country: null,
  department: null,
};

export const BLANK_USER: UserState = {
  ...BLANK_PROFILE,
  emailVerified: false,
  avatarUrl: null,
  externalId: null,
  userMetadata: NO_METADATA,
  appMetadata: NO_METADATA,
  status: UserStatus.ACTIVE,
  deletedAt: null,
};

export const STATE_FIELDS = Object.keys(BLANK_USER) as (keyof UserState)[];

export function differingFields(before: UserState, after: UserState): (keyof UserState)[] {
  return STATE_FIELDS.filter((field) => !isDeepStrictEqual(before[field], after[field]));
}

/** Picks the fields of `UserState` that `source` gives a value for. */
export function stateIn(source: Partial<UserState>): Partial<UserState> {
  return Object.fromEntries(
    STATE_FIELDS.filter((field) => source[field] !== undefined).map((field) => [field, source[field]]),
  );
}

export function isActive(user: User): boolean {
  return user.status === UserStatus.ACTIVE && user.deletedAt === null;
}

export function publicPartOf({ id, username, firstName, lastName, nickname, avatarUrl }: User): PublicUser {
  return { id, username, firstName, lastName, nickname, avatarUrl };
}
