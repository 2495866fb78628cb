import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { RENEW_EPOCH } from '../../../src/modules/changes/log-state.js';
import { SNAPSHOTS_AT_ONCE } from '../../../src/modules/snapshot/snapshot.declarations.js';
import { createGroup, createKey } from '../../support/access.js';
import { sharedApp, startApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { codeOf, ERRORS, type Client } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { MIRROR_PERMISSIONS } from '../../support/mirror.js';

describe('a snapshot', () => {
  const t = sharedApp();

  test('has every row once, no secret, a cursor and an end, and is audited', async () => {
    const deleted = await t.stranger.signUp();
    const groupIds = [await createGroup(t.admin, [deleted.id]), await createGroup(t.admin), await createGroup(t.admin)];
    await t.admin.deleteUser(deleted.id);
    await t.sql`with added as (
        insert into users (id, username, created_at, updated_at)
        select gen_random_uuid(), 'user' || n, now(), now() from generate_series(1, 1100) n returning id)
      insert into group_members (group_id, user_id, created_at)
      select group_id, id, now() from added, unnest(${groupIds}::uuid[]) group_id`;
    const key = await createKey(t.admin, MIRROR_PERMISSIONS);

    const body = await (await key.fetch('/snapshot')).text();
    const lines = body
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const rowsOf = (name) => lines.filter(({ table }) => table === name).flatMap(({ rows }) => rows);
    const cursor = await t.admin.changeCursor();
    expect([lines[0], lines.at(-1)]).toEqual([{ cursor }, { end: cursor }]);
    expect(rowsOf('users').map(({ id }) => ({ id }))).toEqual([...(await t.sql`select id from users order by id`)]);
    expect(rowsOf('group_members').map(({ user_id, group_id }) => ({ user_id, group_id }))).toEqual([
      ...(await t.sql`select user_id, group_id from group_members order by 1, 2`),
    ]);
    expect(body).not.toMatch(/password_hash|search_text|\$2[aby]\$/);
    expect(
      await t.sql`select from audit_events where action = 'SNAPSHOT_STARTED' and actor_id = ${key.id}`,
    ).toHaveLength(1);
  });

  test('needs both permissions', async () => {
    const callers = [t.stranger, await createKey(t.admin, ['users:read']), await createKey(t.admin, ['access:read'])];
    const responses = await Promise.all(callers.map((caller) => caller.fetch('/snapshot')));
    expect(responses.map(({ status }) => status)).toEqual([401, 403, 403]);
    expect(await Promise.all(responses.map(async (response) => codeOf(await response.json())))).toEqual([
      'UNAUTHENTICATED',
      'FORBIDDEN',
      'FORBIDDEN',
    ]);
  });
});

describe('a snapshot that is not being read', () => {
  const t = sharedApp({ DATABASE_POOL_SIZE: '4' });

  // More than the buffers of a connection hold.
  beforeAll(async () => {
    await t.sql`insert into users (id, username, address, created_at, updated_at)
      select gen_random_uuid(), 'user' || n, repeat('x', 8000), now(), now() from generate_series(1, 5000) n`;
  });

  async function ask({ url, token }: Client) {
    const request = get(`${url}/snapshot`, { headers: { authorization: `Bearer ${token}` }, agent: false });
    cleanUp(() => request.destroy());
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    return response.on('error', () => undefined);
  }

  /** The place of a client that has left is free a moment later. */
  const stall = (client: Client) =>
    eventually(async () => {
      const response = await ask(client);
      expect(response.statusCode).toBe(200);
      return response;
    });

  test('holds no connection of the pool, but one of a few places until its client leaves', async () => {
    const stalled = await Promise.all(Array.from({ length: SNAPSHOTS_AT_ONCE }, () => stall(t.admin)));
    const refused = await ask(t.admin);
    expect([refused.statusCode, refused.headers['retry-after']]).toEqual([429, '5']);
    await t.admin.createUser();

    stalled[0].destroy();
    await stall(t.admin);
  });

  test('is cut off once its key has been revoked', async () => {
    const key = await createKey(t.admin, MIRROR_PERMISSIONS);
    const response = await stall(key);
    await t.admin.must(`mutation ($id: ID!) { revokeApiKey(id: $id) { ${ERRORS} } }`, { id: key.id });
    await expect(text(response)).rejects.toThrow('aborted');
  });

  test('does not keep the server from stopping', async () => {
    const server = await startApp({ DATABASE_URL: t.DATABASE_URL });
    const response = await stall(server.admin);
    await server.stop();
    await expect(text(response)).rejects.toThrow('aborted');
  });

  test('is cut off if the database was restored meanwhile', async () => {
    const response = await stall(t.admin);
    await t.sql.unsafe(RENEW_EPOCH);
    await expect(text(response)).rejects.toThrow('aborted');
  });
});
