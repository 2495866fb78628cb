import { Field, InputType, Int, ObjectType } from 'type-graphql';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import type { DeliveryFee } from './delivery-fee.js';
import { MAX_DISTANCE, MAX_ITEMS, type OrderInput } from './order-rules.js';

@InputType(about('An order to deliver.'))
export class DeliveryFeeInput implements OrderInput {
  @Field(() => Int, about('Cents.'))
  cartValue!: number;

  @Field(() => Int, about(`Metres, at most ${MAX_DISTANCE}.`))
  deliveryDistance!: number;

  @Field(() => Int, about(`From 1 to ${MAX_ITEMS}.`))
  numberOfItems!: number;

  @Field(() => DateTime, nullable('Now, if omitted.'))
  time?: string | null;

  @Field(() => String, nullable('The IANA zone in which the rush hours are read. UTC, if omitted.'))
  timeZone?: string | null;
}

@ObjectType('DeliveryFee', about('All in cents: the four charges less the discount make the total.'))
export class DeliveryFeeType implements DeliveryFee {
  @Field(() => Int, about('What the customer pays for the delivery.'))
  total!: number;

  @Field(() => Int, about('The base fee, and each started step of distance beyond it.'))
  distanceFee!: number;

  @Field(() => Int, about('What the cart lacks to reach the minimum value.'))
  smallOrderSurcharge!: number;

  @Field(() => Int, about('For the items beyond the free ones, and for a bulk order.'))
  itemSurcharge!: number;

  @Field(() => Int, about('What the rush hours add to the other three charges.'))
  rushSurcharge!: number;

  @Field(() => Int, about('What the cap or free delivery takes off.'))
  discount!: number;
}
