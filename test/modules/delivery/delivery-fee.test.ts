import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { deliveryFee } from '../../../src/modules/delivery/delivery-fee.js';
import { DEFAULT_TARIFF } from '../../../src/modules/delivery/tariff.js';
import { sharedApp } from '../../support/app.js';

const MONDAY = '2024-01-15T13:00:00.000Z';
const ORDER = { cartValue: 1000, deliveryDistance: 1000, numberOfItems: 1, time: MONDAY, timeZone: 'UTC' };
const fee = (order) => deliveryFee(DEFAULT_TARIFF, { ...ORDER, ...order });

describe('the tariff', () => {
  test.each([
    [0, 200],
    [1000, 200],
    [1001, 300],
    [1500, 300],
    [1501, 400],
  ])('%i m cost %i', (deliveryDistance, cents) => {
    expect(fee({ deliveryDistance })).toMatchObject({ distanceFee: cents, total: cents });
  });

  test.each([
    [4, 0],
    [5, 50],
    [10, 300],
    [12, 400],
    [13, 570],
    [14, 620],
  ])('%i items add %i', (numberOfItems, cents) => {
    expect(fee({ numberOfItems })).toMatchObject({ itemSurcharge: cents, total: 200 + cents });
  });

  test.each([
    [0, 1200],
    [999, 201],
    [1000, 200],
    [19999, 200],
    [20000, 0],
  ])('a cart of %i pays %i', (cartValue, total) => {
    expect(fee({ cartValue }).total).toBe(total);
  });

  test.each([
    ['2024-01-19T14:59:59.999Z', 'UTC', 203],
    ['2024-01-19T15:00:00.000Z', 'UTC', 244],
    ['2024-01-19T18:59:59.999Z', 'UTC', 244],
    ['2024-01-19T19:00:00.000Z', 'UTC', 203],
    ['2024-01-21T16:00:00.000Z', 'UTC', 203],
    ['2024-01-19T14:00:00.000Z', 'Europe/Zurich', 244],
    ['2024-07-19T17:00:00.000Z', 'Europe/Zurich', 203],
    ['2024-01-20T01:00:00.000Z', 'America/Los_Angeles', 244],
  ])('%s in %s gives %i', (time, timeZone, total) => {
    expect(fee({ cartValue: 997, time, timeZone }).total).toBe(total);
  });

  test('the parts add up, the cap holds, and more never costs less', () => {
    const orders = fc.record({
      cartValue: fc.nat(25_000),
      deliveryDistance: fc.nat(9000),
      numberOfItems: fc.integer({ min: 1, max: 30 }),
      time: fc.nat(14 * 24 * 60).map((minutes) => new Date(Date.UTC(2024, 2, 24, 0, minutes)).toISOString()),
      timeZone: fc.constantFrom('UTC', 'Europe/Zurich', 'Asia/Kathmandu'),
    });
    fc.assert(
      fc.property(orders, fc.nat(600), (order, more) => {
        const { total, discount, ...charges } = fee(order);
        expect(Object.values(charges).reduce((sum, charge) => sum + charge) - discount).toBe(total);
        expect([total, discount, ...Object.values(charges)].every((n) => Number.isInteger(n) && n >= 0)).toBe(true);
        expect(total).toBeLessThanOrEqual(1500);
        expect(fee({ ...order, deliveryDistance: order.deliveryDistance + more }).total).toBeGreaterThanOrEqual(total);
        expect(fee({ ...order, numberOfItems: order.numberOfItems + more }).total).toBeGreaterThanOrEqual(total);
        expect(fee({ ...order, cartValue: order.cartValue + more }).total).toBeLessThanOrEqual(total);
        expect(fee({ ...order, timeZone: 'Etc/GMT' })).toEqual(fee({ ...order, timeZone: 'UTC' }));
      }),
      { seed: 790, numRuns: 500 },
    );
  });
});

describe('the query', () => {
  const t = sharedApp();
  const FEE = 'query ($input: DeliveryFeeInput!) { deliveryFee(input: $input) { total rushSurcharge discount } }';
  const ask = (input) => t.stranger.request(FEE, { input: { ...ORDER, ...input } });

  test.each([
    [{ cartValue: 790, deliveryDistance: 2235, numberOfItems: 4, time: '2024-01-15T13:00:00Z' }, 710],
    [{ cartValue: 2000, deliveryDistance: 900, time: '2021-10-21T13:00:00Z' }, 200],
    [{ time: '2024-01-19T16:00+01:00', timeZone: null }, 240],
    [{ cartValue: 2 ** 31 - 1, time: null }, 0],
    [{ deliveryDistance: 20_000_000, numberOfItems: 1_000_000, time: '2024-01-19T16:00Z' }, 1500],
  ])('%j gives %i', async (input, total) => {
    expect(await ask(input)).toMatchObject({ data: { deliveryFee: { total } } });
  });

  test.each([
    { cartValue: -1, deliveryDistance: -1, numberOfItems: 0, time: '2024-02-30T10:00:00Z', timeZone: 'Mars/Olympus' },
    { deliveryDistance: 2 ** 31 - 1, numberOfItems: 2 ** 31 - 1 },
    { time: '2024-01-15T13:00:00', timeZone: '+01:00' },
    { time: '2024-01-15T24:00:00Z', timeZone: '' },
  ])('refuses each field of %j by name', async (input) => {
    const [{ extensions }] = (await ask(input)).errors;
    expect(extensions.code).toBe('BAD_USER_INPUT');
    expect(extensions.userErrors.map(({ field }) => field)).toEqual(Object.keys(input));
  });
});
