import { beforeAll, describe, expect, test } from '@jest/globals';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { MINUTE } from '../../../src/platform/clock.js';
import { createKey, userWith } from '../../support/access.js';
import { attempt, BAD_PROOF, completeLogin, enableTotp, isSignedIn, startAppWithMail } from '../../support/account.js';
import { startApp } from '../../support/app.js';
import { allChanges, applyChanges, storedState } from '../../support/changes.js';
import { cleanUp } from '../../support/cleanup.js';
import { Client, PASSWORD, problems, uniqueEmail, uniqueName, WITH_COOKIE } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { addProvider, identitiesOf, linkIdentity, newPerson, tradeCode, unlinkIdentity, visitsTo } from './support.js';

let t;
let provider;
beforeAll(async () => {
  t = await startAppWithMail();
  provider = await addProvider(t.admin);
});

const unvouched = (claims = {}) => newPerson({ email_verified: false, ...claims });
const subjectsOf = async (id: string) => (await identitiesOf(t.admin, id)).map(({ subject }) => subject);
const link = async (client, person) => (await linkIdentity(client, await provider.claim(person))).identity;

/** Another instance on the same database. */
async function instanceWith(settings) {
  const { url, stranger } = await startApp({ DATABASE_URL: t.DATABASE_URL, SMTP_URL: t.smtp.SMTP_URL, ...settings });
  return { stranger, ...visitsTo(url, provider.slug, provider.mock) };
}

describe('logging in', () => {
  test('makes an account once, and finds it by the subject, whatever the address', async () => {
    const person = newPerson({ given_name: 'Ada', family_name: 'x'.repeat(151) });
    const ada = await provider.login(person);
    expect(ada.user).toMatchObject({ email: person.email, emailVerified: true, firstName: 'Ada', lastName: null });

    const other = await t.admin.createUser();
    expect((await provider.login({ ...person, email: other.email })).user).toEqual(ada.user);
    expect(JSON.parse(await ada.ask('{ personalData }')).identities).toMatchObject([
      { subject: person.sub, email: other.email },
    ]);
    const events = await t.sql`select action from audit_events where subject_id = ${ada.id} order by id`;
    expect(events.map(({ action }) => action)).toEqual(['IDENTITY_LINKED', 'SIGNED_UP', 'LOGIN_SUCCEEDED']);
  });

  test('gives a username to someone without an address', async () => {
    const { user } = await provider.login(newPerson({ email: undefined }));
    expect(user).toMatchObject({ email: null, emailVerified: false, username: expect.stringMatching(/^user-/) });
  });

  test('takes a code once, in time, and with its verifier', async () => {
    const [claim, late] = [await provider.claim(newPerson()), await provider.claim(newPerson())];
    const refused = ['code INVALID_TOKEN'];
    expect(problems(await tradeCode(t.stranger, { ...claim, codeVerifier: late.codeVerifier }))).toEqual(refused);
    const twice = await Promise.all([tradeCode(t.stranger, claim), tradeCode(t.stranger, claim)]);
    expect(twice.filter(({ tokens }) => tokens)).toHaveLength(1);
    expect(problems(await tradeCode(t.stranger, claim))).toEqual(refused);

    t.advanceClock(5 * MINUTE);
    cleanUp(() => t.advanceClock(-5 * MINUTE));
    expect(problems(await tradeCode(t.stranger, late))).toEqual(refused);
  });

  test('gives a cookie client a proof, with which to set a password', async () => {
    const { code, codeVerifier } = await provider.claim(newPerson());
    const { access, tokens, proof, user } = await t.stranger.with({ headers: WITH_COOKIE }).ask(`mutation {
      loginWithProvider(code: "${code}", codeVerifier: "${codeVerifier}") {
        access { token } tokens { accessToken } proof user { email identities { providerSlug } } } }`);
    expect([tokens, user.identities]).toEqual([null, [{ providerSlug: provider.slug }]]);
    const client = new Client(t.url, access.token);
    expect(await attempt(client, `setPassword(newPassword: "${PASSWORD}", proof: "${proof}")`)).toEqual([]);
    expect(problems(await t.stranger.tryLogin(user.email))).toEqual([]);
  });

  test('refuses an inactive user, and lets a deleted one start anew', async () => {
    const person = newPerson();
    const { id } = await provider.login(person);
    await t.admin.updateUser(id, { status: 'INACTIVE' });
    expect(await provider.visit(person)).toEqual({ error: 'INVALID_CREDENTIALS' });
    await t.admin.updateUser(id, { status: 'ACTIVE' });
    await t.admin.deleteUser(id);
    await t.admin.restoreUser(id);
    expect((await provider.login(person)).id).toBe(id);

    await t.admin.deleteUser(id);
    expect((await provider.login(person)).id).not.toBe(id);
    expect(await t.sql`select from identities where user_id = ${id}`).toHaveLength(0);
  });
});

describe('an account that has the address', () => {
  test('is joined only if the provider may vouch for it', async () => {
    const [user, elsewhere] = [await t.admin.createUser({ password: PASSWORD }), `${uniqueName()}@sub.example.com`];
    await t.admin.createUser({ email: elsewhere });
    for (const person of [unvouched({ email: user.email }), newPerson({ email: elsewhere })])
      expect(await provider.visit(person)).toEqual({ error: 'TAKEN' });

    const joined = await provider.login(newPerson({ email: user.email.toUpperCase() }));
    expect(joined.user).toMatchObject({ id: user.id, emailVerified: true });
    await t.smtp.take(user.email, 'was linked');
    expect(problems(await t.stranger.tryLogin(user.email))).toEqual([]);
  });

  test("loses a stranger's ways in", async () => {
    const email = uniqueEmail();
    const squatter = await t.stranger.signUp({ email });
    const [planted, owner] = [unvouched({ email }), newPerson({ email })];
    await link(squatter, planted);

    expect((await provider.login(owner)).id).toBe(squatter.id);
    expect(await subjectsOf(squatter.id)).toEqual([owner.sub]);
    expect(await isSignedIn(squatter)).toBe(false);
    expect(problems(await t.stranger.tryLogin(email))).toEqual(['null INVALID_CREDENTIALS']);
    expect(await provider.visit(planted)).toEqual({ error: 'TAKEN' });
  });

  test('loses the identity that claimed the address, when its owner resets the password', async () => {
    const { id, user } = await provider.login(unvouched());
    expect(user.emailVerified).toBe(false);
    expect(await t.reset(await t.resetMail(user.email))).toEqual([]);
    expect(await subjectsOf(id)).toEqual([]);
  });

  test('is neither joined nor cleared before its second factor has passed', async () => {
    const user = await t.stranger.signUp();
    const [code] = await enableTotp(user);
    const person = newPerson({ email: user.user.email });
    const outcome = await provider.visit(person);
    expect(outcome).toEqual({ ticket: expect.any(String) });
    expect([await subjectsOf(user.id), await isSignedIn(user)]).toEqual([[], true]);

    expect(problems(await completeLogin(t.stranger, outcome, code))).toEqual([]);
    expect([await subjectsOf(user.id), await isSignedIn(user)]).toEqual([[person.sub], false]);
  });

  test('is not opened by an address on probation, and an undo removes what was linked since', async () => {
    const [own, added] = [newPerson(), newPerson()];
    const user = await provider.login(own);
    await user.updateUser(user.id, { email: added.email });
    expect(await provider.visit(added)).toEqual({ error: 'TAKEN' });
    expect((await provider.login(own)).user.email).toBe(added.email);

    await link(await provider.login(own), added);
    expect((await t.read(user.id)).emailVerified).toBe(false);
    expect(await t.undo(await t.smtp.take(own.email, 'was changed'))).toEqual([]);
    expect(await subjectsOf(user.id)).toEqual([own.sub]);
  });
});

describe('linking', () => {
  test("takes a proof and the visit's own verifier, and keeps the user's other ways in", async () => {
    const user = await t.stranger.signUp();
    const person = newPerson({ email: user.user.email });
    const [claim, foreign] = [await provider.claim(person), await provider.claim(newPerson())];
    expect(problems(await linkIdentity(user, claim, (await t.stranger.signUp()).proof))).toEqual(BAD_PROOF);
    expect(problems(await linkIdentity(user, { ...claim, code: foreign.code }))).toEqual(['code INVALID_TOKEN']);
    expect(problems(await linkIdentity(user, claim))).toEqual([]);
    expect(problems(await linkIdentity(user, foreign))).toEqual(BAD_PROOF);
    await t.smtp.take(person.email, 'was linked');

    expect((await provider.login(person)).user).toMatchObject({ id: user.id, emailVerified: true });
    expect(await isSignedIn(user)).toBe(true);
  });

  test("refuses another user's identity, and one too many", async () => {
    const [person, user] = [newPerson(), await t.stranger.signUp()];
    await provider.login(person);
    expect(problems(await linkIdentity(user, await provider.claim(person)))).toEqual(['code TAKEN']);

    const full = await addProvider(t.admin);
    await t.sql`insert into identities select gen_random_uuid(), ${user.id}, ${full.id}, n, null, now(), now()
      from generate_series(1, 20) n`;
    cleanUp(() => t.sql`delete from identities where provider_id = ${full.id}`);
    await expect(link(user, newPerson())).rejects.toThrow('identityQuota');
  });
});

describe('unlinking', () => {
  test("one's own takes a proof, leaves a way in, and ends the other sessions", async () => {
    const [person, second] = [newPerson(), newPerson()];
    const [elsewhere, user] = [await provider.login(person), await provider.login(person)];
    const [{ id }] = await identitiesOf(user, user.id);
    const withoutCodes = await instanceWith({ LOGIN_METHODS: 'password,provider' });
    const there = user.with({ url: withoutCodes.stranger.url });
    expect(await unlinkIdentity(there, id)).toEqual(BAD_PROOF);
    expect(await unlinkIdentity(there, id, user.proof)).toEqual(['null LAST_LOGIN_METHOD']);

    await link(elsewhere, second);
    expect(await unlinkIdentity(there, id, user.proof)).toEqual([]);
    expect(await subjectsOf(user.id)).toEqual([second.sub]);
    await eventually(async () => expect(await isSignedIn(elsewhere)).toBe(false));
    await t.smtp.take(person.email, 'was removed');
  });

  test('by a help desk needs no proof, voids a ticket, and stops at a user with more rights', async () => {
    const [person, user] = [newPerson(), await t.stranger.signUp()];
    const { id } = await link(user, person);
    const [code] = await enableTotp(user);
    const outcome = await provider.visit(person);
    const helpDesk = await userWith(t.admin, ['users:read', 'users:write']);
    expect(await identitiesOf(await createKey(t.admin, ['users:read']), user.id)).toBeNull();
    expect(await unlinkIdentity(helpDesk, id)).toEqual([]);
    expect(problems(await completeLogin(t.stranger, outcome, code))).toEqual(['ticket INVALID_TOKEN']);

    const senior = await userWith(t.admin, ['audit:read']);
    const kept = await link(senior, newPerson());
    expect(await identitiesOf(helpDesk, senior.id)).toBeNull();
    await expect(unlinkIdentity(helpDesk, kept.id)).rejects.toThrow('FORBIDDEN');
  });
});

describe('the settings', () => {
  test('SIGNUP=closed makes no account, and still lets users in', async () => {
    const closed = await instanceWith({ SIGNUP: 'closed' });
    expect(await closed.visit(newPerson())).toEqual({ error: 'FORBIDDEN' });
    const { id, email } = await t.admin.createUser();
    expect((await closed.login(newPerson({ email }))).id).toBe(id);
  });

  test('SIGNUP=challenge asks only those who have no account', async () => {
    const { stranger, visit, claim } = await instanceWith({ SIGNUP: 'challenge', SIGNUP_CHALLENGE_EFFORT: '2' });
    async function solved() {
      const challenge = JSON.parse(await stranger.ask('{ signUpChallenge }'));
      return btoa(JSON.stringify({ challenge, solution: await solveChallenge({ challenge, deriveKey }) }));
    }
    const person = newPerson();
    expect(await visit(person)).toEqual({ error: 'CHALLENGE_REQUIRED' });
    expect([await visit(person, { challenge: await solved() }), await visit(person)]).toEqual([{}, {}]);

    const code = await claim(newPerson());
    expect(problems(await tradeCode(stranger, code))).toEqual(['challenge INVALID_TOKEN']);
    expect(problems(await tradeCode(stranger, code, await solved()))).toEqual([]);
  });

  test('REQUIRE_VERIFIED_EMAIL holds back whoever is not vouched for', async () => {
    const { visit } = await instanceWith({ REQUIRE_VERIFIED_EMAIL: 'true' });
    const [person, held] = [unvouched(), { error: 'EMAIL_NOT_VERIFIED' }];
    expect([await visit(newPerson()), await visit(newPerson({ email: undefined })), await visit(person)]).toEqual([
      {},
      held,
      held,
    ]);
    await t.verify(await t.smtp.take(person.email, 'Confirm'));
    expect(await visit(person)).toEqual({});
  });

  test('LOGIN_METHODS switches providers off', async () => {
    const { stranger, visit } = await instanceWith({ LOGIN_METHODS: 'password' });
    expect(await stranger.ask('{ loginProviders { slug } }')).toEqual([]);
    expect(await visit(newPerson())).toEqual({ error: 'FORBIDDEN' });
    await expect(tradeCode(stranger, await provider.claim(newPerson()))).rejects.toThrow('FORBIDDEN');
  });
});

test('the change log follows identities through an erasure and the deletion of their provider', async () => {
  const doomed = await addProvider(t.admin);
  const [erased, left] = [await doomed.login(newPerson()), await doomed.login(newPerson())];
  expect(await attempt(t.admin, `eraseUser(id: "${erased.id}")`)).toEqual([]);
  expect(await attempt(t.admin, `deleteIdentityProvider(id: "${doomed.id}")`)).toEqual([]);
  expect(await subjectsOf(left.id)).toEqual([]);
  await eventually(async () => expect(applyChanges(await allChanges(t.admin))).toEqual(await storedState(t.sql)));
});
