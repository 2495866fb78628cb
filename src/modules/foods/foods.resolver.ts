import { Arg, Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { payloadOf } from '../../platform/graphql/payload.js';
import { costOfText, Price } from '../../platform/graphql/price.js';
import type { Page } from '../../platform/paging/page.js';
import type { PublicUser } from '../users/user.js';
import { PublicUserType } from '../users/users.types.js';
import { MAX_DESCRIPTION, type FoodsService } from './foods.service.js';
import type { Food } from './foods.table.js';
import {
  CreateFoodInput,
  FoodConnection,
  FoodIdArgs,
  FoodPayload,
  FoodsArgs,
  FoodType,
  UpdateFoodInput,
} from './foods.types.js';

@Resolver(() => FoodType)
export class FoodsResolver {
  constructor(private readonly services: { foods: FoodsService }) {}

  @Query(() => FoodType, nullable('Open to anyone. Null when there is no such food.'))
  food(@Args(() => FoodIdArgs) { id }: FoodIdArgs): Promise<Food | null> {
    return this.services.foods.byId(id);
  }

  @Query(() => FoodConnection, about('Open to anyone. Newest first.'))
  @Price({ rowCost: costOfText(MAX_DESCRIPTION) })
  foods(@Args(() => FoodsArgs) request: FoodsArgs): Promise<Page<Food>> {
    return this.services.foods.list(request);
  }

  @FieldResolver(() => String, nullable('The address of its picture. Add `?size=thumbnail` for a small one.'))
  imageUrl(@Root() food: Food): string | null {
    return this.services.foods.imageUrlOf(food);
  }

  @FieldResolver(() => PublicUserType, nullable("Null when the creator's account is inactive or gone."))
  creator(@Root() food: Food): Promise<PublicUser | null> {
    return this.services.foods.creatorOf(food);
  }

  @Mutation(() => FoodPayload, about('For any logged-in user, who becomes its creator.'))
  createFood(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateFoodInput, about('The new food.')) input: CreateFoodInput,
  ): Promise<FoodPayload> {
    return payloadOf('food', this.services.foods.create(actor, input));
  }

  @Mutation(() => FoodPayload, about('Its creator, or with `foods:manage`.'))
  updateFood(
    @Ctx('actor') actor: Actor,
    @Args(() => FoodIdArgs) { id }: FoodIdArgs,
    @Arg('input', () => UpdateFoodInput, about('The fields to change.')) input: UpdateFoodInput,
  ): Promise<FoodPayload> {
    return payloadOf('food', this.services.foods.update(actor, id, input));
  }

  @Mutation(() => FoodPayload, about('Its creator, or with `foods:manage`. Irreversible. Returns the deleted food.'))
  deleteFood(@Ctx('actor') actor: Actor, @Args(() => FoodIdArgs) { id }: FoodIdArgs): Promise<FoodPayload> {
    return payloadOf('food', this.services.foods.delete(actor, id));
  }
}
