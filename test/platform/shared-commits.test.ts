import { beforeAll, describe, expect, test } from '@jest/globals';
import postgres from 'postgres';
import { actingAs, SYSTEM } from '../../src/kernel/actor.js';
import { Rights } from '../../src/kernel/rights.js';
import { MOST_PREPARED, sharingRoundTrips } from '../../src/platform/database/round-trips.js';
import { userWith } from '../support/access.js';
import { sharedApp } from '../support/app.js';
import { allChanges } from '../support/changes.js';
import { uniqueEmail } from '../support/client.js';
import { connect } from '../support/database.js';
import { eventually } from '../support/eventually.js';

const t = sharedApp();

// A nickname tells PostgreSQL to refuse the write, to refuse its commit, or to hold its commit.
beforeAll(() =>
  t.sql
    .unsafe(
      `create function obey() returns trigger language plpgsql as $$ begin
         if new.nickname = tg_argv[0] then raise 'refused'; end if;
         if new.nickname = 'hold' and tg_argv[0] = 'fail at commit' then perform pg_advisory_xact_lock(77); end if;
         return new;
       end $$;
       create trigger at_once before update on users for each row execute function obey('fail');
       create constraint trigger at_commit after update on users initially deferred for each row execute function obey('fail at commit')`,
    )
    .simple(),
);

const newUsers = (count: number) => Promise.all(Array.from({ length: count }, () => t.admin.createUser()));
const asSelf = ({ id }, rights = Rights.NONE) => actingAs(SYSTEM, { kind: 'user', id, sessionId: '', rights });
/** Calls that begin in one turn are sure to arrive together. */
const update = (user, input, actor = asSelf(user), version = undefined) =>
  t.app.users.update(actor, user.id, input, version).then(
    ({ nickname }) => nickname,
    (error) => error.problems?.[0].code ?? error.code,
  );
const stored = (users) =>
  t.sql`select nickname, xmin::text as commit from users where id in ${t.sql(users.map(({ id }) => id))} order by array_position(${users.map(({ id }) => id)}::uuid[], id)`;
const nicknames = async (users) => (await stored(users)).map(({ nickname }) => nickname);

/** Until the returned function is called. */
async function hold(statement: string) {
  const holder = await connect(t.DATABASE_URL).reserve();
  await holder.unsafe(`begin; ${statement}`).simple();
  return () => holder`rollback`.then(() => holder.release());
}
const waitingBackend = () =>
  eventually(async () => {
    const [{ pid }] =
      await t.sql`select pid from pg_stat_activity where wait_event = 'advisory' and datname = current_database() and query ilike 'commit%'`;
    return pid;
  });

describe('concurrent updates', () => {
  test('share a commit, and each is logged with its own actor and version', async () => {
    const [one, other] = await newUsers(2);
    const after = await t.admin.changeCursor();
    const answers = await Promise.all([
      update(one, { nickname: 'a' }),
      update(other, { nickname: 'b' }, SYSTEM),
      update(one, { firstName: 'Ada' }),
      update(one, { nickname: 'c' }, asSelf(one), 1),
    ]);
    expect(answers).toEqual(['a', 'b', 'a', 'VERSION_CONFLICT']);
    expect(new Set((await stored([one, other])).map(({ commit }) => commit)).size).toBe(1);
    await t.admin.changeCursor();
    expect(await allChanges(t.admin, { after })).toMatchObject([
      { actorId: one.id, version: 2, user: { nickname: 'a', firstName: null } },
      { actorId: null, version: 2, user: { nickname: 'b' } },
      { actorId: one.id, version: 3, user: { nickname: 'a', firstName: 'Ada' } },
    ]);
  });

  test.each(['fail', 'fail at commit'])(
    'of which PostgreSQL makes one %s leave the others done, once',
    async (nickname) => {
      const users = await newUsers(3);
      const after = await t.admin.changeCursor();
      const answers = await Promise.all(
        ['a', nickname, 'c'].map((each, index) => update(users[index], { nickname: each })),
      );
      expect([answers, await nicknames(users)]).toEqual([
        ['a', 'P0001', 'c'],
        ['a', null, 'c'],
      ]);
      await t.admin.changeCursor();
      expect((await allChanges(t.admin, { after })).map(({ user }) => user.nickname).sort()).toEqual(['a', 'c']);
    },
  );

  test('keep every rule: of input, of rights, of unique emails and of the last administrator', async () => {
    const users = await newUsers(4);
    const helpDesk = asSelf(await userWith(t.admin, []), new Rights([{ permission: 'users:write', resource: null }]));
    const email = uniqueEmail();
    const answers = await Promise.all([
      update(users[0], { nickname: 'fine' }),
      update(users[1], { nickname: 'x'.repeat(200) }),
      update(t.admin, { nickname: 'taken over' }, helpDesk),
      update(t.admin, { status: 'INACTIVE' }, SYSTEM),
      update({ id: '0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f' }, { nickname: 'x' }),
      ...users.slice(2).map((user) => update(user, { email, nickname: 'moved' }, SYSTEM)),
    ]);
    expect(answers.slice(0, 5)).toEqual(['fine', 'INVALID', 'FORBIDDEN', 'LAST_ADMINISTRATOR', 'NOT_FOUND']);
    expect(answers.slice(5).sort()).toEqual(['TAKEN', 'moved']);
  });

  test('are not answered before their commit, which holds up no later ones', async () => {
    const users = await newUsers(5);
    const release = await hold('select pg_advisory_xact_lock(77)');
    const answered = [];
    const send = (index: number, nickname: string) =>
      update(users[index], { nickname }).then((answer) => answered.push(answer));
    const held = [send(0, 'a'), send(1, 'hold')];
    await waitingBackend();
    held.push(send(2, 'hold'));
    await eventually(async () =>
      expect(await t.sql`select from pg_locks where objid = 77 and not granted`).toHaveLength(2),
    );
    await Promise.all([send(3, 'b'), send(4, 'c')]);
    expect([answered, await nicknames(users)]).toEqual([
      ['b', 'c'],
      [null, null, null, 'b', 'c'],
    ]);

    await release();
    await Promise.all(held);
    expect(await nicknames(users)).toEqual(['a', 'hold', 'hold', 'b', 'c']);
  });

  test('whose commit gets no answer are not sent again', async () => {
    const users = await newUsers(2);
    const release = await hold('select pg_advisory_xact_lock(77)');
    const answers = Promise.all([update(users[0], { nickname: 'a' }), update(users[1], { nickname: 'hold' })]);
    await t.sql`select pg_terminate_backend(${await waitingBackend()})`;
    expect(await answers).toEqual(Array(2).fill(expect.stringMatching(/57P01|CONNECTION/)));
    await release();
    expect(await nicknames(users)).toEqual([null, null]);
  });

  test('do not wait for a user whom another transaction holds', async () => {
    const [locked, free] = await newUsers(2);
    const release = await hold(`update users set first_name = 'Ada' where id = '${locked.id}'`);
    const waiting = update(locked, { nickname: 'a' });
    expect(await update(free, { nickname: 'b' })).toBe('b');
    await release();
    expect(await waiting).toBe('a');
  });
});

test('concurrent refreshes share a commit, and a stolen or unknown token among them fails alone', async () => {
  const [one, other, robbed] = await Promise.all([1, 2, 3].map(() => t.stranger.signUp()));
  const next = await robbed.tryRefresh();
  await robbed.tryRefresh(next.tokens.refreshToken);
  await t.sql`update refresh_tokens set used_at = used_at - interval '1 minute'`;

  const tokens = [one, robbed, other].map(({ tokens }) => tokens.refreshToken);
  const answers = await Promise.all(
    [...tokens, 'unknown'].map((token) =>
      t.app.refreshes.refresh(SYSTEM, token).catch(({ problems }) => problems[0].code),
    ),
  );
  expect(answers).toMatchObject([
    { user: { id: one.id } },
    'INVALID_TOKEN',
    { user: { id: other.id } },
    'INVALID_TOKEN',
  ]);
  const sessions =
    await t.sql`select xmin::text from sessions where user_id in ${t.sql([one.id, other.id, robbed.id])}`;
  expect(sessions).toEqual([sessions[0], sessions[0]]);
  expect((await other.tryRefresh(answers[2].tokens.refreshToken)).user.id).toBe(other.id);
});

test('a read that fails in a shared round trip fails alone', async () => {
  const read = sharingRoundTrips(t.app.database.driver);
  const quotients = [1, 0, 2].map((divisor) =>
    read({ text: 'select 6 / $1::int as quotient', values: [divisor] }).catch(({ code }) => code),
  );
  expect(await Promise.all(quotients)).toEqual([[{ quotient: 6 }], '22012', [{ quotient: 3 }]]);
});

test('shared round trips answer any number of statements, and keep only so many prepared', async () => {
  const driver = postgres(t.DATABASE_URL, { max: 1 });
  try {
    const read = sharingRoundTrips(driver);
    const numbers = Array.from({ length: MOST_PREPARED + 20 }, (_, index) => index);
    const rows = await Promise.all(numbers.map((n) => read({ text: `select ${n} + $1::int as sum`, values: [1] })));
    expect(rows).toEqual(numbers.map((n) => [{ sum: n + 1 }]));
    expect(await driver`select from pg_prepared_statements where statement like '% as sum'`).toHaveLength(
      MOST_PREPARED,
    );
  } finally {
    await driver.end();
  }
});
