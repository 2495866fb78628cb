import { and, eq } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireUser } from '../../kernel/permissions.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { readInBatches } from '../../platform/paging/window.js';
import type { Platform } from '../../platform/platform.js';
import { accept, acceptId, optional, uuid, type Maybe } from '../../platform/validation.js';
import { requireRoom } from '../users/quotas.js';
import { deliveryFee, type DeliveryFee, type Order } from './delivery-fee.js';
import { READ_QUOTES, type DeliverySettings } from './delivery.declarations.js';
import { deliveryMessages } from './delivery.messages.js';
import { acceptOrder, MAX_INT, type OrderInput } from './order-rules.js';
import { deliveryQuotes, type DeliveryQuote } from './quotes.table.js';
import { loadTariff } from './tariff-file.js';
import type { Tariff } from './tariff.js';

export class DeliveryService {
  readonly tariff: Tariff;

  constructor(private readonly deps: Pick<Platform<DeliverySettings>, 'database' | 'settings' | 'clock'>) {
    this.tariff = loadTariff(deps.settings.TARIFF_FILE);
  }

  fee(input: OrderInput): DeliveryFee {
    return this.price(acceptOrder(input, this.deps.clock));
  }

  async saveQuote(actor: Actor, raw: OrderInput): Promise<DeliveryQuote> {
    const { database, clock, settings } = this.deps;
    const { id: userId } = requireUser(actor);
    const input = acceptOrder(raw, clock);
    const quote = {
      id: uuidv7(),
      userId,
      input,
      fee: this.price(input),
      tariff: this.tariff,
      createdAt: instantAt(clock()),
    };
    const maximum = settings.QUOTES_PER_USER;
    await database.transaction(async (tx) => {
      await requireRoom(tx, userId, {
        name: 'quoteQuota',
        maximum,
        owner: deliveryQuotes.userId,
        text: deliveryMessages.tooManyQuotes(maximum),
      });
      await tx.insert(deliveryQuotes).values(quote);
    });
    return quote;
  }

  async deleteQuote(actor: Actor, id: string): Promise<DeliveryQuote> {
    const isOwn = and(eq(deliveryQuotes.userId, requireUser(actor).id), eq(deliveryQuotes.id, acceptId(id)));
    const [quote] = await this.deps.database.orm.delete(deliveryQuotes).where(isOwn).returning();
    if (!quote) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', deliveryMessages.quoteNotFound);
    return quote;
  }

  ownQuotes(actor: Actor, request: PageRequest): Promise<Page<DeliveryQuote>> {
    return this.pageOfQuotes(requireUser(actor).id, request);
  }

  allQuotes(actor: Actor, userId: Maybe<string>, request: PageRequest): Promise<Page<DeliveryQuote>> {
    authorize(actor, READ_QUOTES);
    return this.pageOfQuotes(accept({ userId: optional(uuid)(userId) }).userId, request);
  }

  personalData(userId: string): object {
    const select = (): PromiseLike<DeliveryQuote[]> => this.deps.database.orm.select().from(deliveryQuotes);
    return {
      deliveryQuotes: readInBatches(select, eq(deliveryQuotes.userId, userId), byAge('quotes', deliveryQuotes)),
    };
  }

  /** Under a steep tariff, the charges of a huge order can pass what an Int holds. */
  private price(order: Order): DeliveryFee {
    const fee = deliveryFee(this.tariff, order);
    if (fee.total + fee.discount <= MAX_INT) return fee;
    const field = fee.distanceFee > fee.itemSurcharge ? 'deliveryDistance' : 'numberOfItems';
    throw InputError.of(UserErrorCode.INVALID, field, deliveryMessages.tooLargeToPrice);
  }

  private pageOfQuotes(userId: string | null, request: PageRequest): Promise<Page<DeliveryQuote>> {
    return pageOfTable(this.deps.database.orm, deliveryQuotes, request, {
      ordering: byAge('quotes', deliveryQuotes, 'newest'),
      where: userId === null ? undefined : eq(deliveryQuotes.userId, userId),
    });
  }
}
