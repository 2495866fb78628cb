import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { WebSocket } from 'ws';
import { LiveUsers } from '../../examples/live-users.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { eventually } from '../support/eventually.js';

Object.assign(globalThis, { WebSocket });

test('Apollo Client keeps a live copy through a restart and a new epoch', async () => {
  const writer = await startApp();
  const { DATABASE_URL, admin, sql } = writer;
  const reader = await startApp({ DATABASE_URL });
  const early = await Promise.all(Array.from({ length: 110 }, () => admin.createUser()));

  let copy = new Map();
  const errors: string[] = [];
  const live = new LiveUsers({
    url: `${reader.url}/graphql`,
    token: () => admin.token,
    onUpdate: (users) => (copy = users),
    onError: (error) => errors.push(String(error)),
  });
  const running = live.run();
  cleanUp(() => Promise.all([live.stop(), running]));
  const matchesTable = () =>
    eventually(async () => {
      const rows = await sql`select id, first_name from users where deleted_at is null`;
      expect(new Map([...copy].map(([id, user]) => [id, user.firstName]))).toEqual(
        new Map(rows.map((row) => [row.id, row.first_name])),
      );
    });

  await admin.updateUser(early[0].id, { firstName: 'Ada' });
  await matchesTable();

  await reader.stop();
  await admin.deleteUser(early[1].id);
  await admin.createUser({ firstName: 'While away' });
  await startApp({ DATABASE_URL, PORT: new URL(reader.url).port });
  await matchesTable();

  await sql`with gone as (delete from users where id = ${early[2].id}) update change_log set epoch = default`;
  await matchesTable();
  expect(errors.join()).toContain('Resync');
});

test('the runnable example prints the list', async () => {
  const { url, admin } = await startApp();
  const args = ['--import=tsx', 'examples/print-live-users.ts', `${url}/graphql`];
  const child = spawn(process.execPath, args, { env: { ROLLCALL_TOKEN: admin.token } });
  cleanUp(() => child.kill());
  expect(String(await once(child.stdout, 'data'))).toBe(`${admin.user.email}\n`);
});
