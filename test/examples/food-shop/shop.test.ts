import { beforeAll, expect, test } from '@jest/globals';
import { describeInChromium, inspect, newTab, startBrowser } from '../../support/browser.js';
import { Client, ERRORS, PASSWORD, uniqueEmail } from '../../support/client.js';
import { connect, createDatabase } from '../../support/database.js';
import { picture } from '../../support/images.js';
import { runExample } from './support.js';

describeInChromium('the food shop', () => {
  let browser, shopUrl, stranger, sql;
  beforeAll(async () => {
    const DATABASE_URL = await createDatabase();
    const urls = await (await runExample({ DATABASE_URL })).ready();
    [shopUrl, stranger, sql] = [urls.shopUrl, new Client(urls.serverUrl), connect(DATABASE_URL)];
    browser = await startBrowser();
  });

  async function openShop(titles: string[] = []) {
    await sql`delete from foods`;
    const me = await stranger.signUp({ firstName: 'Ada', lastName: 'Lovelace' });
    for (const title of titles)
      await me.must(`mutation { createFood(input: { title: "${title}", description: "Tasty" }) { ${ERRORS} } }`);
    const page = await newTab(browser);
    await page.goto(shopUrl);
    return { page, me };
  }

  async function logIn(page, { user }) {
    await page.pressButton('Log in');
    await page.enter('Email or username', user.email);
    await page.enter('Password', PASSWORD);
    await page.pressButton('Log in');
    await page.see('Edit in another tab');
  }

  const card = (page, title: string) => page.locator('.food', { hasText: title });
  const widthOf = (image) => image.evaluate((element) => element.decode().then(() => element.naturalWidth));

  test('a first visitor signs up, adds the samples, and sees the fee for a basket', async () => {
    const { page } = await openShop();
    await page.see('The kitchen is ready');
    await inspect(page, 'shop-empty');

    await page.getByRole('link', { name: 'Sign up' }).click();
    await page.see('Sign up to continue to Food shop');
    await page.enter('First name', 'Grace');
    await page.enter('Email', uniqueEmail());
    await page.enter('Password', PASSWORD);
    await page.pressButton('Sign up');
    await page.pressButton('Add sample foods');
    expect(await widthOf(card(page, 'Rösti').locator('img'))).toBe(720);
    expect(await page.locator('.food').count()).toBe(6);

    const row = (text: RegExp) => page.locator('dl div', { hasText: text });
    await page.pressButton('Add Rösti to the basket');
    await row(/Small order€2.10/).waitFor();
    await page.pressButton('Add Salmon maki to the basket');
    await page.pressButton('One Rösti more');
    await page.pressButton('One Rösti more');
    await page.pressButton('One Rösti less');
    await page.getByRole('slider').fill('2300');
    await row(/Distance€5.00/).waitFor();
    // A fifth more in the rush hour.
    expect(await page.locator('dl').textContent()).toMatch(
      /^Foods€23.70Delivery(€5.00Distance€5.00Total€28.70|€6.00Distance€5.00Rush hour€1.00Total€29.70)$/,
    );
    await inspect(page, 'shop-full');
  });

  test('a food is added with its picture, and a refusal loses nothing that was typed', async () => {
    const { page, me } = await openShop(['Bread']);
    await logIn(page, me);
    const choose = (buffer) =>
      page.getByLabel('Picture').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });

    await page.pressButton('New food');
    await page.getByLabel('Title').fill('  ');
    await page.getByLabel('Description').fill('<b>Cheese</b>, melted');
    await page.pressButton('Add food');
    await page.locator('label', { hasText: 'Title' }).getByRole('alert').waitFor();
    await inspect(page, 'shop-new-food');

    await page.getByLabel('Title').fill('Fondue');
    await choose(Buffer.from('no picture'));
    await page.pressButton('Add food');
    await page.getByRole('alert').getByText(/JPEG/).waitFor();

    await choose(await picture(60, 40).png().toBuffer());
    await page.pressButton('Add food');
    expect(await widthOf(card(page, 'Fondue').locator('img'))).toBe(60);
    expect(await card(page, 'Fondue').textContent()).toContain('<b>Cheese</b>, melted');
    expect(await page.getByRole('dialog').count()).toBe(0);
  });

  test('a visitor pages and searches, and keeps the basket through a login', async () => {
    const { page, me } = await openShop(['Crème brûlée', ...Array.from({ length: 12 }, (_, index) => `Pie ${index}`)]);
    await page.pressButton('Older foods');
    await page.pressButton('Add Crème brûlée to the basket');
    await page.pressButton('Back to the newest');
    await card(page, 'Pie 11').waitFor();

    await page.enter('Search', 'creme');
    await card(page, 'Crème brûlée').waitFor();
    expect(await page.locator('.food').count()).toBe(1);
    await page.enter('Search', 'caviar');
    await page.see('Nothing matches “caviar”.');

    await logIn(page, me);
    expect(await page.locator('.basket li span').allTextContents()).toEqual(['Crème brûlée']);
  });

  test('the profile follows an edit in another tab, and a logout there', async () => {
    const { page, me } = await openShop();
    await logIn(page, me);
    await page.see('Ada Lovelace');

    const [account] = await Promise.all([page.waitForEvent('popup'), page.getByText('Edit in another tab').click()]);
    await account.getByLabel('First name').fill('Augusta');
    await account.getByLabel('Address', { exact: true }).fill('12 St James’s Square');
    await account.getByRole('button', { name: 'Save', exact: true }).click();
    await page.see('Augusta Lovelace');
    await page.see('12 St James’s Square');

    await account.goto(shopUrl);
    await account.getByRole('button', { name: 'Log out' }).click();
    await page.getByRole('button', { name: 'Log in' }).waitFor();
    expect(await page.getByText('Augusta').count()).toBe(0);
    expect(page.faults).toEqual([]);
  });
});
