import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { SEARCH_RULE } from '../../platform/database/text-search.js';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import { costOfText, Price } from '../../platform/graphql/price.js';
import type { Instant } from '../../platform/instant.js';
import { MAX_DESCRIPTION, MAX_TITLE, type FoodInput, type FoodRequest } from './foods.service.js';
import type { Food } from './foods.table.js';

const TITLE = `Its name, in at most ${MAX_TITLE} characters.`;
const DESCRIPTION = `Plain text, at most ${MAX_DESCRIPTION} characters.`;
const IMAGE = 'The `id` that `POST /files` returned to the caller.';

@ObjectType('Food', about('A dish that a user has listed. Anyone can read it.'))
export class FoodType {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => String, about(TITLE))
  title!: string;

  @Field(() => String, about(DESCRIPTION))
  @Price({ cost: costOfText(MAX_DESCRIPTION) })
  description!: string;

  @Field(() => DateTime, about('When it was created.'))
  createdAt!: Instant;

  @Field(() => DateTime, about('When it last changed.'))
  updatedAt!: Instant;
}

@ObjectType(about('A page of foods.'))
export class FoodConnection extends connectionOf('Food', () => FoodType) {}

@ObjectType(about('The result of a mutation of one food.'))
export class FoodPayload extends DonePayload {
  @Field(() => FoodType, nullable('The food as the mutation left it. Null when there are errors.'))
  food?: Food;
}

@InputType(about('A new food.'))
export class CreateFoodInput implements FoodInput {
  @Field(() => String, about(TITLE))
  title!: string;

  @Field(() => String, about(DESCRIPTION))
  description!: string;

  @Field(() => ID, nullable(IMAGE))
  imageId?: string | null;
}

@InputType(about('The fields to change. An omitted field stays as it is.'))
export class UpdateFoodInput implements FoodInput {
  @Field(() => String, nullable(TITLE))
  title?: string | null;

  @Field(() => String, nullable(DESCRIPTION))
  description?: string | null;

  @Field(() => ID, nullable(`${IMAGE} Null removes the image.`))
  imageId?: string | null;
}

@ArgsType()
export class FoodIdArgs {
  @Field(() => ID, about("The food's id."))
  id!: string;
}

@ArgsType()
export class FoodsArgs extends PageArgs implements FoodRequest {
  @Field(() => String, nullable(`Every word must occur in the title or the description. ${SEARCH_RULE}`))
  search?: string | null;

  @Field(() => ID, nullable('Only the foods of this active user.'))
  creatorId?: string | null;
}
