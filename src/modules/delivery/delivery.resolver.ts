import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { payloadOf } from '../../platform/graphql/payload.js';
import type { Page } from '../../platform/paging/page.js';
import type { DeliveryFee } from './delivery-fee.js';
import type { DeliveryService } from './delivery.service.js';
import { DeliveryFeeInput, DeliveryFeeType } from './delivery.types.js';
import type { DeliveryQuote } from './quotes.table.js';
import { DeliveryQuoteConnection, DeliveryQuotePayload } from './quotes.types.js';
import type { Tariff } from './tariff.js';
import { TariffType } from './tariff.types.js';

@Resolver()
export class DeliveryResolver {
  constructor(private readonly services: { delivery: DeliveryService }) {}

  @Query(() => DeliveryFeeType, about('What a delivery costs. Open to anyone; stores nothing.'))
  deliveryFee(@Arg('input', () => DeliveryFeeInput, about('The order.')) input: DeliveryFeeInput): DeliveryFee {
    return this.services.delivery.fee(input);
  }

  @Query(() => TariffType, about('The tariff in force. Open to anyone.'))
  deliveryTariff(): Tariff {
    return this.services.delivery.tariff;
  }

  @Query(() => DeliveryQuoteConnection, about("The caller's own quotes, newest first."))
  deliveryQuotes(@Ctx('actor') actor: Actor, @Args(() => PageArgs) request: PageArgs): Promise<Page<DeliveryQuote>> {
    return this.services.delivery.ownQuotes(actor, request);
  }

  @Query(() => DeliveryQuoteConnection, about("Needs `quotes:read`. Everyone's quotes, newest first."))
  allDeliveryQuotes(
    @Ctx('actor') actor: Actor,
    @Args(() => PageArgs) request: PageArgs,
    @Arg('userId', () => ID, nullable('Only the quotes of this user.')) userId?: string | null,
  ): Promise<Page<DeliveryQuote>> {
    return this.services.delivery.allQuotes(actor, userId, request);
  }

  @Mutation(() => DeliveryQuotePayload, about('For any logged-in user. Stores the order, its fee and the tariff.'))
  saveDeliveryQuote(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => DeliveryFeeInput, about('The order.')) input: DeliveryFeeInput,
  ): Promise<DeliveryQuotePayload> {
    return payloadOf('quote', this.services.delivery.saveQuote(actor, input));
  }

  @Mutation(() => DeliveryQuotePayload, about("Deletes one of the caller's own quotes, and returns it."))
  deleteDeliveryQuote(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, about("The quote's id.")) id: string,
  ): Promise<DeliveryQuotePayload> {
    return payloadOf('quote', this.services.delivery.deleteQuote(actor, id));
  }
}
