import { expect, test } from '@jest/globals';
import { enableTotp, proofOf } from '../../support/account.js';
import { startApp } from '../../support/app.js';
import { addAuthenticator, describeInChromium, newTab, startBrowser } from '../../support/browser.js';
import { problems } from '../../support/client.js';
import {
  creationOptionsFor,
  removePasskey,
  requestOptionsFor,
  sendAssertion,
  sendCreation,
} from '../../support/passkeys.js';

async function openPage(url: string) {
  const page = await newTab(await startBrowser());
  await page.route(url, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<input autocomplete="username webauthn">' }),
  );
  await page.goto(url);

  await addAuthenticator(page);

  const call = (method: string, parser: string, options, more = {}) =>
    page.evaluate(`navigator.credentials.${method}({
      ...${JSON.stringify(more)}, publicKey: PublicKeyCredential.${parser}(${JSON.stringify(options)}),
    }).then((credential) => credential.toJSON())`);
  return {
    create: (options) => call('create', 'parseCreationOptionsFromJSON', options),
    get: (options, more?: object) => call('get', 'parseRequestOptionsFromJSON', options, more),
  };
}

describeInChromium('in Chromium', () => {
  test('a passkey is added once, logs in by a button and by autofill, and yields a proof', async () => {
    const { url, stranger } = await startApp();
    const page = await openPage(`${url.replace('127.0.0.1', 'localhost')}/app`);
    const me = await stranger.signUp();

    const { passkey } = await sendCreation(me, await page.create(await creationOptionsFor(me)), 'Laptop');
    await expect(page.create(await creationOptionsFor(me))).rejects.toThrow('InvalidStateError');
    await enableTotp(me);

    for (const mediation of ['optional', 'conditional']) {
      const answer = await page.get(await requestOptionsFor(stranger), { mediation });
      expect(await sendAssertion(stranger, answer)).toMatchObject({ user: { id: me.id }, userErrors: [] });
      expect(problems(await sendAssertion(stranger, answer))).toEqual(['response INVALID_TOKEN']);
    }

    const proof = await proofOf(me, { passkey: await page.get(await requestOptionsFor(me)) });
    expect(await removePasskey(me, passkey, proof)).toEqual([]);
    const answer = await page.get(await requestOptionsFor(stranger));
    expect(problems(await sendAssertion(stranger, answer))).toEqual(['response INVALID_CREDENTIALS']);
  });
});
