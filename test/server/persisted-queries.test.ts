import { createHash } from 'node:crypto';
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { expect, test } from '@jest/globals';
import { sharedApp } from '../support/app.js';
import { codeOf, uniqueName } from '../support/client.js';

const t = sharedApp();
const unseen = (query) => `${query} # ${uniqueName()}`;
const sha256 = (query) => createHash('sha256').update(query).digest('hex');
const hashOf = (query) => ({ persistedQuery: { version: 1, sha256Hash: sha256(query) } });

async function post(client, body) {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  return (await client.fetch('/graphql', init)).json();
}

const get = (client, query) => client.fetch(`/graphql?extensions=${encodeURIComponent(JSON.stringify(hashOf(query)))}`);

test('runs a query by its hash once it has been sent, with the rights of whoever asks', async () => {
  const query = unseen('query ($n: Int) { users(first: $n) { nodes { id } } }');
  const request = { variables: { n: 1 }, extensions: hashOf(query) };
  expect(codeOf(await post(t.admin, request))).toBe('PERSISTED_QUERY_NOT_FOUND');

  const answer = { data: { users: { nodes: [{ id: t.admin.id }] } } };
  expect(await post(t.admin, { ...request, query })).toEqual(answer);
  expect(await post(t.admin, request)).toEqual(answer);
  expect(await (await get(t.admin, query)).json()).toHaveProperty('data.users.nodes.0.id', t.admin.id);
  expect(codeOf(await post(t.stranger, request))).toBe('UNAUTHENTICATED');
});

test('runs no mutation over GET, by hash or by text', async () => {
  const me = await t.stranger.signUp();
  const query = unseen('mutation { logout { userErrors { code } } }');
  await t.stranger.request(query);
  expect((await get(me, query)).status).toBe(405);
  expect((await me.fetch(`/graphql?query=${encodeURIComponent(query)}`)).status).toBe(405);
  expect(await me.ask('{ me { id } }')).toEqual({ id: me.id });
});

test('does not keep a query that is past a limit', async () => {
  const query = unseen(`{ ${'health '.repeat(201)} }`);
  expect(codeOf(await post(t.stranger, { query, extensions: hashOf(query) }))).toBe('LIMIT_EXCEEDED');
  expect(codeOf(await post(t.stranger, { extensions: hashOf(query) }))).toBe('PERSISTED_QUERY_NOT_FOUND');
});

test("does not keep a query under another's hash", async () => {
  const extensions = hashOf(unseen('{ me { id } }'));
  expect((await post(t.stranger, { query: '{ health }', extensions })).errors[0].message).toContain('does not match');
  expect(codeOf(await post(t.stranger, { extensions }))).toBe('PERSISTED_QUERY_NOT_FOUND');
});

test.each([
  [{ version: 1, sha256Hash: sha256('another') }, '{ health }', 'BAD_REQUEST'],
  [{ version: 2, sha256Hash: sha256('{ health }') }, '{ health }', 'BAD_REQUEST'],
  [true, undefined, 'BAD_REQUEST'],
  [{ version: 1, sha256Hash: { toString: 1 } }, '{ health }', 'BAD_REQUEST'],
  [{ version: 1, sha256Hash: { toString: 1 } }, undefined, 'PERSISTED_QUERY_NOT_FOUND'],
])('does not blame the server for %j with the text %s', async (persistedQuery, query, code) => {
  expect(codeOf(await post(t.stranger, { query, extensions: { persistedQuery } }))).toBe(code);
});

test('runs a query that is too long to keep', async () => {
  expect(await t.stranger.ask(`{ me { id } } # ${'x'.repeat(600_000)}`)).toBeNull();
});

test("Apollo Client sends a query's text only once", async () => {
  const hadText = [];
  const record = (url, init) => (hadText.push('query' in JSON.parse(init.body)), fetch(url, init));
  const link = new PersistedQueryLink({ sha256 }).concat(new HttpLink({ uri: `${t.url}/graphql`, fetch: record }));
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  const ask = async () =>
    (await client.query({ query: gql('query Mine { me { id } }'), fetchPolicy: 'no-cache' })).data;
  expect([await ask(), await ask()]).toEqual([{ me: null }, { me: null }]);
  expect(hadText).toEqual([false, true, false]);
});
