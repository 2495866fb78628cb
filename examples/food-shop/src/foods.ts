import type { Rollcall, TypedQuery, UserError } from 'rollcall-client';

export interface Food {
  id: string;
  title: string;
  description: string;
  imageUrl: string | null;
}

/** In cents. Rollcall keeps no prices, so everything in this shop costs the same. */
export const PRICE = 790;

export const euros = (cents: number): string =>
  (cents / 100).toLocaleString('en', { style: 'currency', currency: 'EUR' });

export const FOODS: TypedQuery<
  { foods: { nodes: Food[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } } },
  { search: string; after: string | null }
> = `query ($search: String, $after: String) {
  foods(search: $search, first: 12, after: $after) {
    nodes { id title description imageUrl }
    pageInfo { hasNextPage endCursor }
  }
}`;

const CREATE_FOOD: TypedQuery<
  { createFood: { userErrors: UserError[] } },
  { input: { title: string; description: string; imageId?: string } }
> = `mutation ($input: CreateFoodInput!) {
  createFood(input: $input) { userErrors { code field message } }
}`;

export interface Problem {
  field?: string | null;
  message: string;
}

/** Returns what went wrong. The list is empty if the food has been added. */
export async function addFood(
  rollcall: Rollcall,
  { picture, ...text }: { title: string; description: string; picture?: Blob },
): Promise<Problem[]> {
  try {
    const imageId = picture && (await rollcall.upload(picture)).id;
    const { createFood } = await rollcall.request(CREATE_FOOD, { input: { ...text, imageId } });
    return createFood.userErrors;
  } catch (error) {
    return [error as Error];
  }
}
