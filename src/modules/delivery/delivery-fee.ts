import type { Instant } from '../../platform/instant.js';
import { localTime } from './local-time.js';
import type { Tariff } from './tariff.js';

export interface Order {
  cartValue: number;
  deliveryDistance: number;
  numberOfItems: number;
  time: Instant;
  timeZone: string;
}

/** In cents: the four charges less the discount make the total. */
export interface DeliveryFee {
  total: number;
  distanceFee: number;
  smallOrderSurcharge: number;
  itemSurcharge: number;
  rushSurcharge: number;
  discount: number;
}

function isRushHour({ rushDays, rushStart, rushEnd }: Tariff, order: Order): boolean {
  const { weekday, time } = localTime(order.time, order.timeZone);
  return rushDays.includes(weekday) && time >= rushStart && time < rushEnd;
}

export function deliveryFee(tariff: Tariff, order: Order): DeliveryFee {
  const { cartValue, deliveryDistance, numberOfItems } = order;
  const startedSteps = Math.ceil(Math.max(0, deliveryDistance - tariff.baseDistance) / tariff.distanceStep);
  const distanceFee = tariff.baseFee + startedSteps * tariff.distanceStepFee;
  const smallOrderSurcharge = Math.max(0, tariff.minimumCartValue - cartValue);
  const itemSurcharge =
    Math.max(0, numberOfItems - tariff.freeItems) * tariff.itemFee +
    (numberOfItems > tariff.bulkItems ? tariff.bulkFee : 0);

  const beforeRush = distanceFee + smallOrderSurcharge + itemSurcharge;
  const rushSurcharge = isRushHour(tariff, order) ? Math.round((beforeRush * tariff.rushPercent) / 100) : 0;
  const charges = beforeRush + rushSurcharge;
  const total = cartValue >= tariff.freeDeliveryCartValue ? 0 : Math.min(charges, tariff.maximumFee);
  return { total, distanceFee, smallOrderSurcharge, itemSurcharge, rushSurcharge, discount: charges - total };
}
