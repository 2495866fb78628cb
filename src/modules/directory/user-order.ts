import { caseless } from '../../platform/database/columns.js';
import { folded } from '../../platform/database/text-search.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { idKey, Ordering, timeKey, type SortKey } from '../../platform/paging/ordering.js';
import { isStorable, Refusal, type Maybe } from '../../platform/validation.js';
import type { User } from '../users/user.js';
import { users } from '../users/users.table.js';
import { directoryMessages } from './directory.messages.js';

export enum UserOrderField {
  EMAIL = 'email',
  USERNAME = 'username',
  FIRST_NAME = 'firstName',
  LAST_NAME = 'lastName',
  NICKNAME = 'nickname',
  CREATED_AT = 'createdAt',
  UPDATED_AT = 'updatedAt',
}

export enum OrderDirection {
  ASC = 'ASC',
  DESC = 'DESC',
}

export interface UserOrder {
  field: UserOrderField;
  direction: OrderDirection;
}

function keyOf({ field, direction }: UserOrder): SortKey<User> {
  const descends = direction === OrderDirection.DESC;
  if (field === UserOrderField.CREATED_AT || field === UserOrderField.UPDATED_AT) {
    return timeKey<User>(users[field], (user) => user[field], descends);
  }
  return {
    column: users[field],
    comparable: field === UserOrderField.EMAIL || field === UserOrderField.USERNAME ? caseless : folded,
    valueOf: (user) => user[field],
    rule: (value) => (isStorable(value) ? value : new Refusal(inputMessages.foreignCursor)),
    descends,
    isNullable: true,
  };
}

/** Ties break by id in the direction of the last field, so that one index serves both directions. */
function orderingOf(first: UserOrder, rest: UserOrder[]): Ordering<User> {
  const scope = [first, ...rest].map(({ field, direction }) => `${field} ${direction}`).join();
  const tieBreak = idKey(users.id, (rest.at(-1) ?? first).direction === OrderDirection.DESC);
  return new Ordering<User>(`users:${scope}`, [keyOf(first), ...rest.map(keyOf), tieBreak]);
}

export const OLDEST_FIRST = orderingOf({ field: UserOrderField.CREATED_AT, direction: OrderDirection.ASC }, []);

export function userOrdering(orders: Maybe<UserOrder[]>): Ordering<User> | Refusal {
  const [first, ...rest] = orders ?? [];
  if (!first) return OLDEST_FIRST;
  const hasRepeat = new Set([first, ...rest].map(({ field }) => field)).size <= rest.length;
  return hasRepeat ? new Refusal(directoryMessages.repeatedField) : orderingOf(first, rest);
}
