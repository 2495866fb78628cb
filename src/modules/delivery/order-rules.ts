import type { Clock } from '../../platform/clock.js';
import { instantAt } from '../../platform/instant.js';
import { timeZoneRule } from '../../platform/time-zones.js';
import { accept, instant, integer, optional, type Maybe } from '../../platform/validation.js';
import type { Order } from './delivery-fee.js';

export const MAX_INT = 2 ** 31 - 1;
/** Half way round the earth. With these two limits every charge fits a GraphQL Int. */
export const MAX_DISTANCE = 20_000_000;
export const MAX_ITEMS = 1_000_000;

export interface OrderInput extends Pick<Order, 'cartValue' | 'deliveryDistance' | 'numberOfItems'> {
  time?: Maybe<string>;
  timeZone?: Maybe<string>;
}

const cartValue = integer(0, MAX_INT);
const distance = integer(0, MAX_DISTANCE);
const itemCount = integer(1, MAX_ITEMS);

export function acceptOrder(input: OrderInput, clock: Clock): Order {
  return accept({
    cartValue: cartValue(input.cartValue),
    deliveryDistance: distance(input.deliveryDistance),
    numberOfItems: itemCount(input.numberOfItems),
    time: optional(instant)(input.time) ?? instantAt(clock()),
    timeZone: optional(timeZoneRule)(input.timeZone) ?? 'UTC',
  });
}
