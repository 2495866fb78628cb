import { once } from 'node:events';
import { createServer } from 'node:net';
import { resolve } from 'node:path';
import { expect, test } from '@jest/globals';
import { cleanUp } from '../../support/cleanup.js';
import { createDatabase } from '../../support/database.js';
import { runExample } from './support.js';

test('one command starts the server and the shop, and Ctrl-C stops both', async () => {
  const example = await runExample({ DATABASE_URL: await createDatabase(), LOG_LEVEL: 'info' });
  const { shopUrl, serverUrl } = await example.ready();
  expect(await (await fetch(shopUrl)).text()).toContain('<title>Food shop</title>');
  expect(await (await fetch(`${serverUrl}/account/login`)).text()).toContain('Food shop');
  expect((await fetch(`${shopUrl}@fs${resolve('package.json')}`)).status).toBe(403);

  const { output } = await example.pressCtrlC();
  expect(output).toContain('Stopping');
  expect(output).not.toMatch(/error|warn/i);
  for (const url of [shopUrl, serverUrl]) await expect(fetch(url)).rejects.toThrow('fetch failed');
});

test('it ends with the reason if the server cannot start', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  cleanUp(() => other.close());
  const { port } = other.address();

  const { ended } = await runExample({ PORT: String(port) });
  expect(await ended).toEqual({ code: 1, output: expect.stringContaining(`Port ${port} is in use`) });
});

test('it refuses to run in production', async () => {
  const { ended } = await runExample({ NODE_ENV: 'production' });
  expect(await ended).toEqual({ code: 1, output: expect.stringContaining('NODE_ENV is production') });
});
