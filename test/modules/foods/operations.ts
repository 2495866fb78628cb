import { ANYONE, SELF, USERS } from '../../support/callers.js';

export const operations = {
  'Query.food': [ANYONE, 'id: $food'],
  'Query.foods': [ANYONE],
  'Mutation.createFood': [USERS, 'input: {title: "x", description: "x"}'],
  'Mutation.updateFood': [SELF, 'id: $food, input: {}'],
  'Mutation.deleteFood': [SELF, 'id: $food'],
};

export const nestedFields = {
  'Food.creator': [ANYONE, 'food(id: $food) { creator { id } }'],
};

export const placeholders = {
  food: async ({ owner }) =>
    (await (await owner()).ask('mutation { createFood(input: {title: "x", description: "x"}) { food { id } } }')).food
      .id,
};
