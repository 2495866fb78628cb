import { ADMIN, ANYONE, USERS } from '../../support/callers.js';

const ORDER = 'input: {cartValue: 1, deliveryDistance: 1, numberOfItems: 1}';

export const operations = {
  'Query.deliveryFee': [ANYONE, ORDER],
  'Query.deliveryTariff': [ANYONE],
  'Query.deliveryQuotes': [USERS],
  'Query.allDeliveryQuotes': [ADMIN],
  'Mutation.saveDeliveryQuote': [USERS, ORDER],
  'Mutation.deleteDeliveryQuote': [USERS, 'id: $user'],
};

export const nestedFields = {
  'DeliveryQuote.input': [ADMIN, 'allDeliveryQuotes { nodes { input { cartValue } } }'],
};
