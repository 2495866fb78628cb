import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import express from 'express';
import Fastify from 'fastify';
import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { createVerifier } from '../../client/src/server.js';
import { KnownSessions } from '../../client/src/server/known-sessions.js';
import { HOUR, MINUTE, SECOND } from '../../src/platform/clock.js';
import { createKey } from '../support/access.js';
import { attempt } from '../support/account.js';
import { sharedApp, startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { startProxy } from '../support/proxy.js';
import { controlClock, failsWith, watchedFetch } from './support.js';

const t = sharedApp({ TOKEN_AUDIENCE: 'shop,billing', TOKEN_CLAIMS: 'email,roles' });
const [REFUSED, UNSURE] = [failsWith('UNAUTHENTICATED'), failsWith('UNAVAILABLE')];

async function start(options = {}, { url, admin } = t) {
  const [proxy, watched, errors] = [await startProxy(url), watchedFetch(), []];
  const { token: apiKey } = await createKey(admin, ['users:read']);
  const onError = (error) => errors.push(error.code);
  const verifier = createVerifier({ url: proxy.url, apiKey, fetch: watched.fetch, onError, ...options });
  return { ...watched, proxy, errors, verifier, advance: controlClock() };
}

test('a token is checked for its signature, issuer, audience and age, with one request for the keys', async () => {
  const { verifier, sent } = await start({ apiKey: undefined, audience: 'shop' });
  const { id, user, token } = await t.stranger.signUp();
  const claims = { sub: id, sid: expect.any(String), email: user.email, email_verified: false };
  expect(await Promise.all([verifier.verify(token), verifier.verify(token)])).toMatchObject([claims, claims]);

  const { privateKey } = await generateKeyPair('ES256');
  const foreign = await new SignJWT(decodeJwt(token)).setProtectedHeader(decodeProtectedHeader(token)).sign(privateKey);
  for (const bad of [null, 'nonsense', foreign, new UnsecuredJWT(decodeJwt(token)).encode()])
    await expect(verifier.verify(bad)).rejects.toMatchObject(REFUSED);
  expect(sent).toEqual(['/.well-known/jwks.json']);

  await expect(createVerifier({ url: t.url, issuer: 'other' }).verify(token)).rejects.toThrow('"iss"');
  await expect(createVerifier({ url: t.url, audience: 'other' }).verify(token)).rejects.toThrow('"aud"');
  t.advanceClock(-HOUR);
  const old = await t.stranger.signUp().finally(() => t.advanceClock(HOUR));
  await expect(verifier.verify(old.token)).rejects.toThrow('The token has expired.');
});

test('it goes on with its keys while the server is away, and cannot tell without any', async () => {
  const { verifier, proxy, advance, errors } = await start({ apiKey: undefined });
  proxy.become('refusing');
  await expect(verifier.verify(t.admin.token)).rejects.toMatchObject(UNSURE);
  proxy.become('open');
  advance(SECOND);
  await verifier.verify(t.admin.token);
  proxy.become('refusing');
  advance(6 * MINUTE);
  await verifier.verify(t.admin.token);
  expect(errors).toEqual(['UNREACHABLE', 'UNREACHABLE']);
});

test('a logout is refused within 2 s, and the requests until then share their calls', async () => {
  const { verifier, advance, sent, count } = await start();
  const [user, early] = [await t.stranger.signUp(), await t.stranger.signUp()];
  await attempt(early, 'logout');
  await expect(verifier.verify(early.token)).rejects.toThrow("The token's session has ended.");

  advance(2 * SECOND);
  sent.length = 0;
  for (let round = 0; round < 3; round++)
    await Promise.all(Array.from({ length: 50 }, () => verifier.verify(user.token)));
  await expect(verifier.verify(early.token)).rejects.toMatchObject(REFUSED);
  expect(count('Me')).toBe(1);
  expect(sent.length).toBeLessThan(10);

  await attempt(user, 'logout');
  advance(2 * SECOND);
  await expect(verifier.verify(user.token)).rejects.toMatchObject(REFUSED);
  expect(count('Me')).toBe(1);
});

test.each(['refuse', 'accept'])('having lost the log it will %s, and then catches up', async (whenUnsure) => {
  const { verifier, proxy, advance, errors } = await start({ whenUnsure });
  const [stays, leaves, gone] = await Promise.all([1, 2, 3].map(() => t.stranger.signUp()));
  await attempt(gone, 'logout');
  const outcomes = () =>
    Promise.all(
      [stays, leaves, gone].map(({ token }) =>
        verifier.verify(token).then(
          () => 'ok',
          ({ code }) => code,
        ),
      ),
    );
  expect(await outcomes()).toEqual(['ok', 'ok', 'UNAUTHENTICATED']);

  proxy.become('refusing');
  await attempt(leaves, 'logout');
  advance(2 * SECOND);
  const unsure = whenUnsure === 'accept' ? 'ok' : 'UNAVAILABLE';
  expect([await outcomes(), errors]).toEqual([[unsure, unsure, 'UNAUTHENTICATED'], ['UNREACHABLE']]);

  proxy.become('open');
  advance(10 * SECOND);
  expect(await outcomes()).toEqual(['ok', 'UNAUTHENTICATED', 'UNAUTHENTICATED']);
});

test('a key that may not read the log is an outage, and not a fault of the caller', async () => {
  const { verifier, errors } = await start({ apiKey: (await createKey(t.admin, ['access:read'])).token });
  await expect(verifier.verify(t.admin.token)).rejects.toMatchObject({ ...UNSURE, cause: { code: 'FORBIDDEN' } });
  expect(errors).toEqual(['FORBIDDEN']);
});

test('after an expired cursor or a long backlog, it asks about each session again', async () => {
  const own = await startApp();
  const { verifier, advance, count } = await start({}, own);
  const [stays, leaves] = [await own.stranger.signUp(), await own.stranger.signUp()];
  async function learn(...users) {
    for (let round = 0; round < 2; round++) {
      advance(2 * SECOND);
      for (const { token } of users) await verifier.verify(token);
    }
    advance(2 * SECOND);
  }

  await learn(stays, leaves);
  await attempt(leaves, 'logout');
  await own.admin.changeCursor();
  await own.sql`update change_log set epoch = default`;
  await expect(verifier.verify(leaves.token)).rejects.toMatchObject(REFUSED);
  await learn(stays);

  const asked = count('Me');
  await own.sql`insert into sessions select (jsonb_populate_record(sessions, jsonb_build_object('id', gen_random_uuid()))).*
    from sessions, generate_series(1, 1000) where user_id = ${stays.id}`;
  await attempt(stays, 'endAllSessions');
  advance(2 * SECOND);
  await expect(verifier.verify(stays.token)).rejects.toMatchObject(REFUSED);
  expect([count('Me') - asked, count('ChangeCursor')]).toEqual([1, 3]);
});

test('what it knows is bounded, and neither an early answer nor the refusal of an old token lasts', () => {
  const advance = controlClock();
  const known = new KnownSessions();
  known.noteAnswer({ sid: 'early', exp: 1 }, true, Date.now());
  known.noteAnswer({ sid: 'old', exp: 1 }, false, Date.now());
  known.noteEnd('ended');
  advance(2 * SECOND);
  known.noteAnswer({ sid: 'ended', exp: 1 }, true, Date.now());
  const asked = [
    ['early', 1],
    ['old', 1],
    ['old', 2],
    ['ended', 2],
  ];
  expect(asked.map(([sid, exp]) => known.isLive({ sid, exp }))).toEqual([undefined, false, undefined, false]);

  for (let sid = 0; sid < 100_000; sid++) known.noteEnd(String(sid));
  expect(['ended', '99999'].map((sid) => known.isLive({ sid, exp: 1 }))).toEqual([undefined, false]);
});

const FRAMEWORKS = {
  async Express(verifier) {
    const app = express().get('/', verifier.express, (request, response) =>
      response.send(verifier.claimsOf(request).sub),
    );
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    cleanUp(() => server.close().closeAllConnections());
    return (headers) => fetch(`http://127.0.0.1:${server.address().port}`, { headers });
  },
  async Fastify(verifier) {
    const app = Fastify({ forceCloseConnections: true }).addHook('onRequest', verifier.fastify);
    const url = await app.get('/', (request) => verifier.claimsOf(request).sub).listen({ host: '127.0.0.1', port: 0 });
    cleanUp(() => app.close());
    return (headers) => fetch(url, { headers });
  },
  async Fetch(verifier) {
    const handler = verifier.protect((_request, { sub }, ending) => new Response(sub + ending));
    return (headers) => handler(new Request('http://localhost', { headers }), '');
  },
};

test.each(Object.keys(FRAMEWORKS))('%s lets a good token in, and answers 401 and 503 itself', async (name) => {
  const { verifier, proxy, advance } = await start();
  const get = await FRAMEWORKS[name](verifier);
  const good = { authorization: `Bearer ${t.admin.token}` };
  expect(await (await get(good)).text()).toBe(t.admin.id);

  for (const headers of [{}, { authorization: 'Bearer nonsense' }]) {
    const response = await get(headers);
    expect([response.status, response.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    expect((await response.json()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  }
  proxy.become('refusing');
  advance(2 * SECOND);
  const response = await get(good);
  expect([response.status, await response.text()]).toEqual([503, expect.not.stringContaining('127.0.0.1')]);
  expect(() => verifier.claimsOf({ headers: good })).toThrow('has not been checked');
});
