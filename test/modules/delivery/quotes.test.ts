import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { loadTariff } from '../../../src/modules/delivery/tariff-file.js';
import { startApp } from '../../support/app.js';
import { ERRORS, problems } from '../../support/client.js';
import { temporaryFolder } from '../../support/database.js';

const QUOTE = 'userId input { cartValue time timeZone } fee { total rushSurcharge } tariff { baseFee rushDays }';
const SAVE = `mutation ($input: DeliveryFeeInput!) { saveDeliveryQuote(input: $input) { quote { ${QUOTE} } ${ERRORS} } }`;
const MONDAY_ORDER = { cartValue: 790, deliveryDistance: 2235, numberOfItems: 4, time: '2024-01-15T14:00+01:00' };

function tariffFile(text: string) {
  const path = join(temporaryFolder(), 'tariff.json');
  writeFileSync(path, text);
  return path;
}

test('a later tariff prices new quotes, and leaves stored ones alone', async () => {
  const { stranger, DATABASE_URL } = await startApp();
  const me = await stranger.signUp();
  const { quote: old } = await me.must(SAVE, { input: MONDAY_ORDER });
  expect(old).toEqual({
    userId: me.id,
    input: { cartValue: 790, time: '2024-01-15T13:00:00.000Z', timeZone: 'UTC' },
    fee: { total: 710, rushSurcharge: 0 },
    tariff: { baseFee: 200, rushDays: ['FRIDAY'] },
  });

  const TARIFF_FILE = tariffFile(
    '\uFEFF{"baseFee": 290, "itemFee": 9000, "rushDays": ["monday"], "rushStart": "13:00", "rushPercent": 50}',
  );
  const later = await startApp({ DATABASE_URL, TARIFF_FILE });
  expect(await later.stranger.ask('{ deliveryTariff { baseFee freeDeliveryCartValue } }')).toEqual({
    baseFee: 290,
    freeDeliveryCartValue: 20000,
  });
  const { quote } = await later.admin.must(SAVE, { input: MONDAY_ORDER });
  expect(quote.fee).toEqual({ total: 1200, rushSurcharge: 400 });
  expect(problems(await later.admin.ask(SAVE, { input: { ...MONDAY_ORDER, numberOfItems: 1_000_000 } }))).toEqual([
    'numberOfItems INVALID',
  ]);

  expect((await me.with({ url: later.url }).ask(`{ deliveryQuotes { nodes { ${QUOTE} } } }`)).nodes).toEqual([old]);
  expect((await later.admin.ask(`{ allDeliveryQuotes { nodes { ${QUOTE} } } }`)).nodes).toEqual([quote, old]);
});

test.each([
  ['{"baseFee": -1, "distanceStep": 0, "basefee": 1}', /baseFee[^]*distanceStep[^]*basefee/],
  ['{"rushStart": "20:00"}', /rushEnd: must be later/],
  ['{"baseFee": 2,', /TARIFF_FILE/],
  ['[]', /not an object/],
])('the tariff %s is refused with its cause', (text, cause) => {
  expect(() => loadTariff(tariffFile(text))).toThrow(cause);
});
