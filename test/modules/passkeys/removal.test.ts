import { beforeAll, expect, test } from '@jest/globals';
import { createKey, userWith } from '../../support/access.js';
import {
  attempt,
  BAD_PROOF,
  completeLogin,
  enableTotp,
  NEW_PASSWORD,
  proofOf,
  startAppWithMail,
} from '../../support/account.js';
import { SoftwareAuthenticator } from '../../support/authenticator.js';
import { allChanges, applyChanges, storedState } from '../../support/changes.js';
import { PASSWORD, problems, uniqueEmail } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { addPasskey, passkeysOf, removePasskey, sendCreation, startRegistration } from '../../support/passkeys.js';

let t: Awaited<ReturnType<typeof startAppWithMail>>;
beforeAll(async () => {
  t = await startAppWithMail({ LOGIN_METHODS: 'password,passkey' });
});

const REFUSED = ['response INVALID_CREDENTIALS'];

async function userWithPasskey() {
  const me = await t.stranger.signUp();
  return { me, email: me.user.email, passkey: await addPasskey(me) };
}

test('adding, renaming and removing are audited, and the user is told', async () => {
  const { me, email, passkey } = await userWithPasskey();
  const rename = (name) => attempt(me, `renamePasskey(id: "${passkey.id}", name: "${name}")`);
  await t.smtp.take(email, 'A passkey was added');

  expect([await rename(' '), await rename('Laptop')]).toEqual([['name INVALID'], []]);
  expect(await me.ask('{ personalData }')).toContain('Laptop');
  expect(await removePasskey(me, passkey)).toEqual(BAD_PROOF);
  expect(await removePasskey(me, passkey, me.proof)).toEqual([]);

  await t.smtp.take(email, 'A passkey was removed');
  expect(await rename('Gone')).toEqual(['id NOT_FOUND']);
  expect(problems(await passkey.logIn())).toEqual(REFUSED);
  const events =
    await t.sql`select action from audit_events where subject_id = ${me.id} and action like 'PASSKEY%' order by action`;
  expect(events.map(({ action }) => action)).toEqual(['PASSKEY_ADDED', 'PASSKEY_REMOVED', 'PASSKEY_RENAMED']);
});

test('a passkey can replace the password, and then stays unless a help desk removes it', async () => {
  const { me, passkey } = await userWithPasskey();
  expect(await attempt(me, `removePassword(proof: "${me.proof}")`)).toEqual([]);

  const proof = await proofOf(me, { passkey: await passkey.sign() });
  expect(await removePasskey(me, passkey, proof)).toEqual(['null LAST_LOGIN_METHOD']);
  expect(await removePasskey(await userWith(t.admin, ['users:write']), passkey)).toEqual([]);
  expect(await passkeysOf(me)).toEqual([]);
});

test('a help desk needs a proof for its own passkey, and cannot touch those of someone with more rights', async () => {
  const desk = await userWith(t.admin, ['users:read', 'users:write', 'access:manage']);
  const superior = await userWith(t.admin, ['users:erase']);
  const [own, superiors] = [await addPasskey(desk), await addPasskey(superior)];
  const { me } = await userWithPasskey();

  expect(await passkeysOf(desk, me)).toHaveLength(1);
  expect(await passkeysOf(await createKey(t.admin, ['users:read']), me)).toBeNull();
  expect(await passkeysOf(desk, superior)).toBeNull();
  await expect(removePasskey(desk, superiors)).rejects.toThrow('FORBIDDEN');
  expect(await removePasskey(desk, own)).toEqual(BAD_PROOF);
  await expect(removePasskey(await createKey(desk, ['users:write']), own)).rejects.toThrow('FORBIDDEN');
});

test('whoever had a removed passkey cannot finish a login with it, or add another', async () => {
  const { me, passkey } = await userWithPasskey();
  const [code] = await enableTotp(me);
  const unfinished = await passkey.logIn({ isVerified: false });
  const finder = t.stranger.signedIn(await passkey.logIn());
  const { options } = await startRegistration(finder, await proofOf(finder, { passkey: await passkey.sign() }));

  expect(await removePasskey(t.admin, passkey)).toEqual([]);

  expect(problems(await completeLogin(t.stranger, unfinished, code))).toEqual(['ticket INVALID_TOKEN']);
  expect(problems(await startRegistration(finder, finder.proof))).toEqual(BAD_PROOF);
  expect(problems(await sendCreation(finder, new SoftwareAuthenticator().create(options)))).toEqual([
    'response INVALID_TOKEN',
  ]);
});

test("a squatter's passkey is no second factor, and goes when the owner proves the address", async () => {
  const { email, passkey } = await userWithPasskey();
  expect(await t.reset(await t.resetMail(email))).toEqual([]);

  expect(problems(await passkey.logIn())).toEqual(REFUSED);
  expect(await passkeysOf(await t.stranger.login(email, NEW_PASSWORD))).toEqual([]);
});

test('with a second factor, it goes only once that has passed', async () => {
  const { me, email, passkey } = await userWithPasskey();
  const [code] = await enableTotp(me);
  await t.reset(await t.resetMail(email));

  expect(problems(await passkey.logIn())).toEqual([]);
  await t.stranger.login(email, NEW_PASSWORD, { code });
  expect(problems(await passkey.logIn())).toEqual(REFUSED);
});

test('an account from an administrator keeps its passkeys at a reset', async () => {
  const { email } = await t.admin.createUser({ password: PASSWORD });
  const passkey = await addPasskey(await t.stranger.login(email));
  expect(await t.reset(await t.resetMail(email))).toEqual([]);
  expect(problems(await passkey.logIn())).toEqual([]);
});

test('undoing a change of email removes the passkeys that were added since', async () => {
  const { me, email, passkey } = await userWithPasskey();
  await me.updateUser(me.id, { email: uniqueEmail() });
  const thiefs = await addPasskey(me);

  expect(await t.undo(await t.smtp.take(email, 'changed'))).toEqual([]);
  expect([problems(await passkey.logIn()), problems(await thiefs.logIn())]).toEqual([[], REFUSED]);
});

test('the change log follows passkeys, through an erasure too', async () => {
  const { me, passkey } = await userWithPasskey();
  await userWithPasskey();
  expect(await attempt(t.admin, `eraseUser(id: "${me.id}")`)).toEqual([]);

  await eventually(async () => {
    const changes = await allChanges(t.admin);
    expect(changes.filter(({ credentialId }) => credentialId === passkey.id)).toMatchObject([
      { type: 'CREDENTIAL_ADDED', credentialKind: 'PASSKEY', userId: me.id },
      { type: 'CREDENTIAL_REMOVED' },
    ]);
    expect(applyChanges(changes).credentials).toEqual((await storedState(t.sql)).credentials);
  });
});
