import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect, test } from '@jest/globals';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';

test('the example prints the list, and prints it again when it changes', async () => {
  const { url, admin } = await startApp();
  const args = ['--import=tsx', 'examples/live-users.ts', url];
  const child = spawn(process.execPath, args, { env: { ROLLCALL_TOKEN: admin.token } });
  cleanUp(() => child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const first = `live: ${admin.user.email}`;
  expect((await lines.next()).value).toBe(first);

  const { email } = await admin.createUser();
  let line = first;
  while (line === first) line = (await lines.next()).value;
  expect(line).toBe(`${first}, ${email}`);
});
