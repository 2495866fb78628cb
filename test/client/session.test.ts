import { expect, test } from '@jest/globals';
import { parse } from 'graphql';
import { createRollcall } from '../../client/src/index.js';
import { HOUR } from '../../src/platform/clock.js';
import { sharedApp } from '../support/app.js';
import { PASSWORD } from '../support/client.js';
import { picture } from '../support/images.js';
import { startProxy } from '../support/proxy.js';
import { controlClock, failsWith, keptIn, loggedIn, watchedFetch } from './support.js';

const t = sharedApp();
const ME = '{ me { id } }';

test('a stored session is picked up by another client, and a logout ends it on the server and in the storage', async () => {
  const storage = keptIn();
  const { user } = await loggedIn(t, { storage });
  const rollcall = createRollcall({ url: `${t.url}/graphql`, storage });
  const seen = [];
  rollcall.onUserChange((shown) => seen.push(shown?.id));
  expect(rollcall.user).toBeUndefined();
  expect(await rollcall.request(ME)).toEqual({ me: { id: user.id } });

  const { refreshToken } = storage.kept.session;
  await rollcall.logout();
  expect([seen, storage.kept.session, await rollcall.getAccessToken()]).toEqual([[user.id, undefined], null, null]);
  expect((await t.stranger.tryRefresh(refreshToken)).tokens).toBeNull();
});

test('a refresh token alone is enough to start from', async () => {
  const { id, tokens } = await t.stranger.signUp();
  const storage = keptIn({ session: { refreshToken: tokens.refreshToken } });
  expect(await createRollcall({ url: t.url, storage }).getUser()).toMatchObject({ id });
});

test('after a sleep, concurrent callers share one refresh, and so do clients whose storage has a lock', async () => {
  const { fetch, sent, count } = watchedFetch();
  let turn = Promise.resolve();
  const storage = { ...keptIn(), lock: (work) => (turn = turn.then(work)) };
  const { user, rollcall } = await loggedIn(t, { fetch, storage });
  const other = createRollcall({ url: t.url, fetch, storage });

  controlClock()(8 * HOUR);
  sent.length = 0;
  const answers = await Promise.all([rollcall, other, rollcall, other, rollcall].map((client) => client.request(ME)));
  expect(answers).toEqual(Array(5).fill({ me: { id: user.id } }));
  expect([count('Refresh'), sent.length]).toEqual([1, 6]);
});

test('a token that the server refuses before its time is renewed, and the request is repeated', async () => {
  const { fetch, sent } = watchedFetch();
  const storage = keptIn();
  const { user, rollcall } = await loggedIn(t, { fetch, storage });
  controlClock()(HOUR);
  storage.kept.session.refreshAt = Infinity;
  expect(await rollcall.request(ME)).toEqual({ me: { id: user.id } });
  expect(sent).toEqual(['Login', '/graphql', 'Refresh', '/graphql']);
});

test('the session survives lost answers to a refresh, even if the next try is much later', async () => {
  const { fetch, lose } = watchedFetch();
  const { user, rollcall } = await loggedIn(t, { fetch });
  const advance = controlClock();

  advance(HOUR);
  lose.push('Refresh');
  expect(await rollcall.request(ME)).toEqual({ me: { id: user.id } });

  advance(HOUR);
  lose.push('Refresh', 'Refresh', 'Refresh');
  await expect(rollcall.request(ME)).rejects.toMatchObject(failsWith('UNREACHABLE'));
  expect(rollcall.user.id).toBe(user.id);
  advance(HOUR);
  expect(await rollcall.request(ME)).toEqual({ me: { id: user.id } });
});

test('a session that was ended elsewhere logs the client out', async () => {
  const { user, rollcall } = await loggedIn(t);
  await t.admin.deleteUser(user.id);
  await expect(rollcall.request(ME)).rejects.toMatchObject(failsWith('UNAUTHENTICATED'));
  expect(rollcall.user).toBeNull();
});

test('a server that is away or silent is UNREACHABLE, and a logout that cannot reach it keeps the session', async () => {
  const proxy = await startProxy(t.url);
  const storage = keptIn();
  const { user, rollcall } = await loggedIn(t, { url: proxy.url, storage });

  proxy.become('silent');
  const impatient = createRollcall({ url: proxy.url, timeout: 20 });
  await expect(impatient.request(ME)).rejects.toMatchObject(failsWith('UNREACHABLE'));
  await expect(rollcall.request(ME, {}, { signal: AbortSignal.timeout(20) })).rejects.toHaveProperty(
    'name',
    'TimeoutError',
  );
  proxy.become('refusing');
  await expect(rollcall.logout()).rejects.toMatchObject({ code: 'UNREACHABLE', isPassing: true });
  expect(storage.kept.session.user.id).toBe(user.id);
});

test('a parsed document is sent as it is, and errors keep their code and details', async () => {
  const { user, rollcall } = await loggedIn(t);
  const document = parse('query ($id: ID!) { user(id: $id) { ...Name } } fragment Name on User { email }');
  expect(await rollcall.request(document, { id: user.id })).toEqual({ user: { email: user.email } });
  await expect(rollcall.request('{ users { totalCount } }')).rejects.toMatchObject({
    code: 'FORBIDDEN',
    extensions: { permission: 'users:read' },
  });
  expect((await rollcall.send({ query: '{ nothing }' })).errors).toHaveLength(1);
  const { userErrors } = await rollcall.signUp({ email: user.email, password: PASSWORD });
  expect([userErrors, rollcall.user.id]).toMatchObject([[{ code: 'TAKEN', field: 'email' }], user.id]);
});

test('an upload gives a URL that works, and a download a body to read', async () => {
  const { user, rollcall } = await loggedIn(t);
  const { url } = await rollcall.upload(new Blob([await picture().png().toBuffer()]));
  expect((await fetch(url)).headers.get('content-type')).toMatch(/^image/);
  await expect(rollcall.upload(new Blob(['text']))).rejects.toMatchObject(failsWith('UNSUPPORTED_MEDIA_TYPE'));

  expect(await (await rollcall.fetch('/personal-data')).text()).toContain(user.email);
  await expect(createRollcall({ url: t.url }).fetch('/personal-data')).rejects.toMatchObject(
    failsWith('UNAUTHENTICATED'),
  );
});

test('a wrong address or key is refused at once, without being repeated', () => {
  for (const url of [undefined, 'localhost:4000', 'http://ada:secret@localhost'])
    expect(() => createRollcall({ url })).toThrow(
      '`url` takes the address of Rollcall, such as http://localhost:4000.',
    );
  expect(() => createRollcall({ url: t.url, apiKey: 'secret\n' })).toThrow(/^`apiKey` is empty, or has a space/);
});
