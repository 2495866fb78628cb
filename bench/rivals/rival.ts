import type { HttpRequest } from '../support/connection.js';

export const PAGE = 50;

export interface SignedInUser {
  id: string;
  email: string;
  whoAmI: HttpRequest;
  rename: (name: string) => HttpRequest;
}

/** One product's way to do each of the jobs. */
export interface Rival<Name extends string = string> {
  name: Name;
  url: string;
  users: SignedInUser[];
  /** An administrator's request for the first page of all users, or of those with this in their email. */
  list: (partOfEmail?: string) => HttpRequest;
  /** The key of the total in the answer to `list`. */
  totalKey: string;
  /** Part of the answer to a rename that has worked. */
  renamed: (name: string) => string;
  storedNames: (ids: string[]) => Promise<{ id: string; name: string }[]>;
  stop: () => Promise<unknown>;
}
