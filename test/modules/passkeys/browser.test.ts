import { expect, test } from '@jest/globals';
import { chromium } from 'playwright-core';
import { enableTotp, proofOf } from '../../support/account.js';
import { startApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { problems } from '../../support/client.js';
import {
  creationOptionsFor,
  removePasskey,
  requestOptionsFor,
  sendAssertion,
  sendCreation,
} from '../../support/passkeys.js';
import { describeWith, findProgram } from '../../support/programs.js';

const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');

async function openPage(url: string) {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  const browser = await chromium.launch({ executablePath, args });
  cleanUp(() => browser.close());
  const page = await browser.newPage();
  await page.route(url, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<input autocomplete="username webauthn">' }),
  );
  await page.goto(url);

  const devTools = await page.context().newCDPSession(page);
  await devTools.send('WebAuthn.enable');
  await devTools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  const call = (method: string, parser: string, options, more = {}) =>
    page.evaluate(`navigator.credentials.${method}({
      ...${JSON.stringify(more)}, publicKey: PublicKeyCredential.${parser}(${JSON.stringify(options)}),
    }).then((credential) => credential.toJSON())`);
  return {
    create: (options) => call('create', 'parseCreationOptionsFromJSON', options),
    get: (options, more?: object) => call('get', 'parseRequestOptionsFromJSON', options, more),
  };
}

describeWith(executablePath, 'Chromium')('in Chromium', () => {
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
