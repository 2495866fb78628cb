import { ApolloClient, CombinedGraphQLErrors, gql, InMemoryCache } from '@apollo/client';
import { expect, test } from '@jest/globals';
import { WebSocket } from 'ws';
import { rollcallLink } from '../../client/src/apollo.js';
import { HOUR } from '../../src/platform/clock.js';
import { sharedApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { eventually } from '../support/eventually.js';
import { startProxy } from '../support/proxy.js';
import { controlClock, failsWith, loggedIn } from './support.js';

const t = sharedApp();
const ME = gql('{ me { id nickname } }');
const RENAME = gql(`mutation Rename($id: ID!, $nickname: String) {
  updateUser(id: $id, input: { nickname: $nickname }) { user { id nickname } } }`);
const CHANGED = gql(`subscription ($after: String, $userId: ID) {
  userChanged(after: $after, userId: $userId) { cursor user { nickname } } }`);

async function start() {
  const proxy = await startProxy(t.url);
  const { user, rollcall } = await loggedIn(t, { url: proxy.url, webSocket: WebSocket });
  return { proxy, id: user.id, apollo: new ApolloClient({ link: rollcallLink(rollcall), cache: new InMemoryCache() }) };
}

test('queries and mutations have the session, also once its token has expired', async () => {
  const { id, apollo } = await start();
  expect((await apollo.query({ query: ME })).data.me).toMatchObject({ id, nickname: null });
  controlClock()(HOUR);
  await apollo.mutate({ mutation: RENAME, variables: { id, nickname: 'Ada' } });
  expect(apollo.readQuery({ query: ME }).me.nickname).toBe('Ada');
});

test('a subscription resumes from its latest cursor, and closes its socket when it is dropped', async () => {
  const { proxy, id, apollo } = await start();
  const names = [];
  const subscription = apollo
    .subscribe({ query: CHANGED, variables: { userId: id, after: await t.admin.changeCursor() } })
    .subscribe(({ data }) => names.push(data.userChanged.user.nickname));
  cleanUp(() => subscription.unsubscribe());

  await t.admin.updateUser(id, { nickname: 'One' });
  await eventually(() => expect(names).toEqual(['One']));
  proxy.become('open');
  await t.admin.updateUser(id, { nickname: 'Two' });
  await eventually(() => expect(names).toEqual(['One', 'Two']));

  subscription.unsubscribe();
  await eventually(async () =>
    expect(await (await fetch(`${t.opsUrl}/metrics`)).text()).toMatch(/^rollcall_sockets(\{.*\})? 0$/m),
  );
});

test("the server's errors are GraphQL errors, and an outage is a network error", async () => {
  const { proxy, apollo } = await start();
  const { error } = await new Promise((resolve) => apollo.subscribe({ query: CHANGED }).subscribe(resolve));
  expect([CombinedGraphQLErrors.is(error), error.errors[0].extensions.code]).toEqual([true, 'FORBIDDEN']);
  await expect(apollo.query({ query: gql('{ users { totalCount } }') })).rejects.toBeInstanceOf(CombinedGraphQLErrors);

  proxy.become('refusing');
  await expect(apollo.query({ query: ME })).rejects.toMatchObject(failsWith('UNREACHABLE'));
});
