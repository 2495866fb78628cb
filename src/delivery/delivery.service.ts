import type { Clock } from '../platform/clock.js';
import { deliveryFee, type DeliveryFee } from './delivery-fee.js';
import { acceptOrder, type OrderInput } from './order-rules.js';
import type { Tariff } from './tariff.js';

export class DeliveryService {
  constructor(private readonly deps: { tariff: Tariff; clock: Clock }) {}

  fee(input: OrderInput): DeliveryFee {
    return deliveryFee(this.deps.tariff, acceptOrder(input, this.deps.clock));
  }
}
