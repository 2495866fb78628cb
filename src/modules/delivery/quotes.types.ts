import { Field, ID, Int, ObjectType } from 'type-graphql';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { DeliveryFee, Order } from './delivery-fee.js';
import { DeliveryFeeType } from './delivery.types.js';
import type { DeliveryQuote } from './quotes.table.js';
import type { Tariff } from './tariff.js';
import { TariffType } from './tariff.types.js';

@ObjectType('DeliveryOrder', about('The inputs of a quote, with their defaults filled in.'))
class OrderType implements Order {
  @Field(() => Int, about('Cents.')) cartValue!: number;
  @Field(() => Int, about('Metres.')) deliveryDistance!: number;
  @Field(() => Int, about('How many items.')) numberOfItems!: number;
  @Field(() => DateTime, about('The time that was priced.')) time!: Instant;
  @Field(() => String, about('The IANA zone in which the rush hours were read.')) timeZone!: string;
}

@ObjectType('DeliveryQuote', about('A delivery fee as it was when a user saved it. It never changes.'))
class DeliveryQuoteType implements DeliveryQuote {
  @Field(() => ID, about('A UUID.')) id!: string;
  @Field(() => ID, about('The user who saved it.')) userId!: string;
  @Field(() => OrderType, about('What was priced.')) input!: Order;
  @Field(() => DeliveryFeeType, about('The result.')) fee!: DeliveryFee;
  @Field(() => TariffType, about('The tariff of that moment.')) tariff!: Tariff;
  @Field(() => DateTime, about('When it was saved.')) createdAt!: Instant;
}

@ObjectType(about('A page of quotes.'))
export class DeliveryQuoteConnection extends connectionOf('DeliveryQuote', () => DeliveryQuoteType) {}

@ObjectType(about('The result of saving or deleting a quote.'))
export class DeliveryQuotePayload extends DonePayload {
  @Field(() => DeliveryQuoteType, nullable('Null when there are errors.'))
  quote?: DeliveryQuote;
}
