import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from '@jest/globals';
import { isEnumType, isInputObjectType, isIntrospectionType, isObjectType } from 'graphql';
import { auditServer } from 'graphql-http';
import { MODULES } from '../../src/app.js';
import { createSchema } from '../../src/server/schema.js';
import { sharedApp, startApp } from '../support/app.js';
import { codeOf } from '../support/client.js';

const t = sharedApp();

test('passes all 61 audits of graphql-http', async () => {
  const results = await auditServer({ url: `${t.url}/graphql` });
  expect(results.filter(({ status }) => status !== 'ok').map(({ name, reason }) => `${name}: ${reason}`)).toEqual([]);
  expect(results).toHaveLength(61);
});

test('gives a browser Apollo Sandbox', async () => {
  const response = await t.stranger.fetch('/graphql', { headers: { accept: 'text/html' } });
  expect(await response.text()).toContain('EmbeddedSandbox');
});

test('answers health checks on the ops port only', async () => {
  for (const path of ['/healthz', '/readyz']) {
    expect(await (await fetch(`${t.opsUrl}${path}`)).json()).toMatchObject({ status: 'ok' });
    expect((await t.stranger.fetch(path)).status).toBe(404);
  }
});

test('stops although a connection has never sent a request', async () => {
  const { url, stranger, stop } = await startApp();
  const { hostname, port } = new URL(url);
  const unused = connect(Number(port), hostname).resume();
  await once(unused, 'connect');
  await stranger.ask('{ health }');
  await Promise.all([stop(), once(unused, 'close')]);
});

test('asks for an operation name where it is needed', async () => {
  const query = 'query A { me { id } } query B { me { id } }';
  expect(codeOf(await t.stranger.request(query))).toBe('OPERATION_RESOLUTION_FAILURE');
  expect(codeOf(await t.stranger.socket().run(query).failure())).toBe('OPERATION_RESOLUTION_FAILURE');
});

test('points a subscription over HTTP to the websocket', async () => {
  expect((await t.admin.request('subscription { userChanged { kind } }')).errors[0].message).toContain('websocket');
});

test("returns the caller's request id, unless it is unsafe", async () => {
  const idFor = async (id) =>
    (await t.stranger.fetch('/graphql', { headers: { 'x-request-id': id } })).headers.get('x-request-id');
  expect(await idFor('trace-1')).toBe('trace-1');
  expect(await idFor('<a b>')).toMatch(/^[\da-f-]{36}$/);
});

test.each([
  ['application/graphql-response+json,application/json;q=0.9', '200 application/graphql-response+json'],
  ['application/graphql-response+json;q=0.5, application/json', '200 application/json'],
  ['*/*', '200 application/json'],
  ['image/png', '406 application/json'],
])('answers Accept: %s with %s, every time', async (accept, expected) => {
  for (let run = 0; run < 2; run++) {
    const { status, headers } = await t.stranger.fetch('/graphql?query={health}', { headers: { accept } });
    expect(`${status} ${headers.get('content-type')}`).toBe(`${expected}; charset=utf-8`);
  }
});

test.each([
  ['application/json, application/graphql-response+json', '400 application/graphql-response+json'],
  ['APPLICATION/GRAPHQL-RESPONSE+JSON', '400 application/graphql-response+json'],
  ['application/json, application/graphql-response+json;q=0', '200 application/json'],
  ['*/*', '200 application/json'],
])('refuses an invalid query under Accept: %s with %s', async (accept, expected) => {
  const { status, headers } = await t.stranger.fetch('/graphql?query={nope}', { headers: { accept } });
  expect(`${status} ${headers.get('content-type')}`).toBe(`${expected}; charset=utf-8`);
});

test.each([
  ['application/xml', 406, null],
  ['application/json; callbackSpec=1.0', 200, 'written'],
])('runs a mutation only if its answer can be sent: Accept: %s', async (accept, status, nickname) => {
  const me = await t.stranger.signUp();
  const query = `mutation { updateUser(id: "${me.id}", input: {nickname: "written"}) { user { id } } }`;
  const headers = { accept, 'content-type': 'application/json' };
  expect((await me.fetch('/graphql', { method: 'POST', headers, body: JSON.stringify({ query }) })).status).toBe(
    status,
  );
  expect(await me.ask('{ me { nickname } }')).toEqual({ nickname });
});

const LOGIN = 'mutation ($input: LoginInput!) { login(input: $input) { userErrors { code } } }';

test.each([
  [LOGIN, { input: { password: 'hunter2 at "x"; y' } }, 'identifier'],
  [LOGIN, { input: { identifier: 'a', password: 'hunter2', pasword: 'x' } }, 'pasword'],
  [LOGIN, { input: { identifier: 'a', password: ['hunter2'] } }, 'input.password'],
  [LOGIN, { input: 'hunter2' }, 'LoginInput'],
  ['mutation { login(input: {identifier: "a", password: ["hunter2"]}) { userErrors { code } } }', {}, 'String'],
  ['mutation { login(input: "hunter2") { userErrors { code } } }', {}, 'LoginInput'],
  ['mutation { login(input: {identifier: "a", password "hunter2"}) { userErrors { code } } }', {}, 'Syntax'],
])('names what is wrong with a request without quoting a password: %s %j', async (query, variables, cause) => {
  for (const response of [
    await t.stranger.request(query, variables),
    await t.stranger.socket().run(query, variables).failure(),
  ]) {
    expect(codeOf(response)).toMatch(/BAD_USER_INPUT|GRAPHQL_/);
    expect(response.errors[0].message).toContain(cause);
    expect(JSON.stringify(response)).not.toContain('hunter2');
  }
});

test('answers broken JSON with 400, without quoting it', async () => {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"password": hunter2}' };
  const response = await t.stranger.fetch('/graphql', init);
  expect(response.status).toBe(400);
  expect(await response.text()).toMatch(/^(?!.*hunter2).*JSON/);
});

test('describes every type, field, argument and enum value', () => {
  const schema = createSchema(MODULES);
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const undescribed = Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => {
      const fields = isObjectType(type) || isInputObjectType(type) ? Object.values(type.getFields()) : [];
      const parts = [
        ...fields,
        ...fields.flatMap((field) => field.args ?? []),
        ...(isEnumType(type) ? type.getValues() : []),
      ];
      return [...(roots.includes(type) ? [] : [type]), ...parts]
        .filter(({ description }) => !description)
        .map(({ name }) => `${type.name} ${name}`);
    });
  expect(undescribed).toEqual([]);
});
