import { Arg, Query, Resolver } from 'type-graphql';
import { about } from '../platform/graphql/describe.js';
import type { DeliveryFee } from './delivery-fee.js';
import type { DeliveryService } from './delivery.service.js';
import { DeliveryFeeInput, DeliveryFeeType } from './delivery.types.js';

@Resolver()
export class DeliveryResolver {
  constructor(private readonly services: { delivery: DeliveryService }) {}

  @Query(() => DeliveryFeeType, about('What a delivery costs. Open to anyone; stores nothing.'))
  deliveryFee(@Arg('input', () => DeliveryFeeInput, about('The order.')) input: DeliveryFeeInput): DeliveryFee {
    return this.services.delivery.fee(input);
  }
}
