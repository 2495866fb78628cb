import { ERRORS } from '../../support/client.js';

export async function fill({ me }) {
  await me.must(
    `mutation { saveDeliveryQuote(input: {cartValue: 790, deliveryDistance: 2235, numberOfItems: 4, time: "2024-01-15T13:00Z"}) { ${ERRORS} } }`,
  );
}
