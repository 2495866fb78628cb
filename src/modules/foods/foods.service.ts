import type DataLoader from 'dataloader';
import { and, eq, sql, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireToken, requireUser } from '../../kernel/permissions.js';
import { loaderById } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { hasWords, searchWords } from '../../platform/database/text-search.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { paginate, type PageRequest } from '../../platform/paging/paginate.js';
import { readInBatches, readWindow } from '../../platform/paging/window.js';
import type { Platform } from '../../platform/platform.js';
import { accept, acceptId, optional, required, text, uuid, type Maybe } from '../../platform/validation.js';
import type { FilesService } from '../files/files.service.js';
import { requireRoom } from '../users/quotas.js';
import type { UserQueries } from '../users/user-queries.service.js';
import type { PublicUser } from '../users/user.js';
import { MANAGE_FOODS, type FoodSettings } from './foods.declarations.js';
import { foodMessages } from './foods.messages.js';
import { foodColumns, foods, type Food } from './foods.table.js';

export const MAX_TITLE = 200;
export const MAX_DESCRIPTION = 5000;

export interface FoodInput {
  title?: Maybe<string>;
  description?: Maybe<string>;
  imageId?: Maybe<string>;
}

export interface FoodRequest extends PageRequest {
  search?: Maybe<string>;
  creatorId?: Maybe<string>;
}

type FoodFields = Pick<Food, 'title' | 'description' | 'imageId'>;

const titleRule = required(text(MAX_TITLE));
const descriptionRule = required(text(MAX_DESCRIPTION, { multiline: true }));

export class FoodsService {
  private readonly foodsById: DataLoader<string, Food | null>;

  constructor(
    private readonly deps: Pick<Platform<FoodSettings>, 'database' | 'clock' | 'settings'> & {
      files: FilesService;
      userQueries: UserQueries;
    },
  ) {
    this.foodsById = loaderById((ids) =>
      deps.database.orm.select(foodColumns).from(foods).where(isAnyOf(foods.id, ids)),
    );
  }

  byId(id: string): Promise<Food | null> {
    return this.foodsById.load(acceptId(id));
  }

  async list(request: FoodRequest): Promise<Page<Food>> {
    const { database, userQueries } = this.deps;
    const { search, creatorId } = accept({
      search: searchWords(request.search),
      creatorId: optional(uuid)(request.creatorId),
    });
    // A food does not tell who made it once that account is gone, and neither does this filter.
    const isByCreator = async (id: string): Promise<SQL> =>
      (await userQueries.publicById(id)) ? eq(foods.creatorId, id) : sql`false`;
    const where = and(
      hasWords(foods.searchText, search),
      creatorId === null ? undefined : await isByCreator(creatorId),
    );
    return paginate<Food>(request, {
      ordering: byAge('foods', foods, 'newest'),
      read: (window) => readWindow(() => database.orm.select(foodColumns).from(foods), where, window),
      count: () => database.orm.$count(foods, where),
    });
  }

  async creatorOf({ creatorId }: Food): Promise<PublicUser | null> {
    return creatorId === null ? null : this.deps.userQueries.publicById(creatorId);
  }

  imageUrlOf({ imageId }: Food): string | null {
    return imageId === null ? null : this.deps.files.urlOf(imageId);
  }

  async create(actor: Actor, input: FoodInput): Promise<Food> {
    const { id: creatorId } = requireUser(actor);
    const maximum = this.deps.settings.FOODS_PER_USER;
    return this.deps.database.transaction(async (tx) => {
      await requireRoom(tx, creatorId, {
        name: 'foodQuota',
        maximum,
        owner: foods.creatorId,
        text: foodMessages.tooManyFoods(maximum),
      });
      const now = instantAt(this.deps.clock());
      const food = {
        id: uuidv7(),
        ...(await this.acceptFields(tx, actor, input)),
        creatorId,
        createdAt: now,
        updatedAt: now,
      };
      await tx.insert(foods).values(food);
      return food;
    });
  }

  update(actor: Actor, id: string, input: FoodInput): Promise<Food> {
    return this.change(actor, id, async (tx, food) => {
      const fields = await this.acceptFields(tx, actor, { ...food, ...input }, food.imageId);
      if (Object.entries(fields).every(([field, value]) => food[field as keyof FoodFields] === value)) return food;
      const changed = { ...fields, updatedAt: instantAt(this.deps.clock()) };
      await tx.update(foods).set(changed).where(eq(foods.id, food.id));
      return { ...food, ...changed };
    });
  }

  delete(actor: Actor, id: string): Promise<Food> {
    return this.change(actor, id, async (tx, food) => {
      await tx.delete(foods).where(eq(foods.id, food.id));
      return { ...food, imageId: null };
    });
  }

  personalData(userId: string): object {
    const select = (): PromiseLike<Food[]> => this.deps.database.orm.select(foodColumns).from(foods);
    // In small batches, since a food can be twenty times as large as other rows.
    return { foods: readInBatches(select, eq(foods.creatorId, userId), byAge('foods', foods), 50) };
  }

  private async acceptFields(
    tx: Transaction,
    actor: Actor,
    input: FoodInput,
    presentImageId?: string | null,
  ): Promise<FoodFields> {
    const { imageId = null } = input;
    return accept({
      title: titleRule(input.title),
      description: descriptionRule(input.description),
      imageId:
        imageId === null || imageId === presentImageId ? imageId : await this.deps.files.attach(tx, actor, imageId),
    });
  }

  private async change(
    actor: Actor,
    rawId: string,
    work: (tx: Transaction, food: Food) => Promise<Food>,
  ): Promise<Food> {
    requireToken(actor);
    const id = acceptId(rawId);
    return this.deps.database.transaction(async (tx) => {
      const [before] = await tx.select(foodColumns).from(foods).where(eq(foods.id, id)).for('update');
      if (!before) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', foodMessages.foodNotFound);
      authorize(actor, MANAGE_FOODS, { owner: before.creatorId });
      const after = await work(tx, before);
      if (before.imageId !== null && before.imageId !== after.imageId)
        await this.deps.files.release(tx, before.imageId);
      return after;
    });
  }
}
