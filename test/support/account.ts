import { expect } from '@jest/globals';
import { URI } from 'otpauth';
import { startApp } from './app.js';
import { codeOf, ERRORS, PASSWORD, problems, SESSION } from './client.js';
import { eventually } from './eventually.js';
import { startSmtp } from './smtp.js';

export const NEW_PASSWORD = 'a password after the reset';
export const BAD_TOKEN = ['token INVALID_TOKEN'];

export const isSignedIn = async (client) => codeOf(await client.request('{ me { id } }')) === undefined;

/** Runs a mutation, given as GraphQL text without its selection, and returns its problems. */
export const attempt = async (client, mutation: string) =>
  problems(await client.ask(`mutation { ${mutation} { ${ERRORS} } }`));

export const BAD_PROOF = ['proof INVALID_TOKEN'];

export const reauthenticate = (client, input: object) =>
  client.ask(`mutation ($input: ReauthenticateInput!) { reauthenticate(input: $input) { proof ${ERRORS} } }`, {
    input,
  });

export const proofOf = async (client, input: object = { password: PASSWORD }) =>
  (await reauthenticate(client, input)).proof;

export const completeLogin = (client, { ticket }, code: string) =>
  client.ask(`mutation { completeLogin(ticket: "${ticket}", code: "${code}") { ${SESSION} } }`);

/** Returns the recovery codes. */
export async function enableTotp(client, now = Date.now(), password = PASSWORD): Promise<string[]> {
  const { uri } = await client.must(`mutation { setUpTotp(password: "${password}") { uri ${ERRORS} } }`);
  const code = URI.parse(uri).generate({ timestamp: now });
  return (await client.must(`mutation { enableTotp(code: "${code}") { recoveryCodes ${ERRORS} } }`)).recoveryCodes;
}

/** A server with a real SMTP server behind it, and the operations that go through mail. */
export async function startAppWithMail(settings = {}) {
  const smtp = await startSmtp();
  const t = await startApp({ SMTP_URL: smtp.SMTP_URL, ...settings });
  const askReset = (email: string) => attempt(t.stranger, `requestPasswordReset(email: "${email}")`);
  return {
    ...t,
    smtp,
    askReset,
    drained: () => eventually(async () => expect(await t.sql`select from outgoing_mails`).toHaveLength(0)),
    resetMail: (email: string) => askReset(email).then(() => smtp.take(email, 'Reset')),
    reset: ({ token }) => attempt(t.stranger, `resetPassword(token: "${token}", newPassword: "${NEW_PASSWORD}")`),
    verify: ({ token }) => attempt(t.stranger, `verifyEmail(token: "${token}")`),
    undo: ({ token }) => attempt(t.stranger, `undoEmailChange(token: "${token}")`),
    release: ({ token }) => attempt(t.stranger, `releaseEmail(token: "${token}")`),
    read: (id: string) => t.admin.ask(`{ user(id: "${id}") { email emailVerified username hasSecondFactor } }`),
  };
}

export const setUserPassword = (admin, id: string) =>
  attempt(admin, `setUserPassword(id: "${id}", password: "${NEW_PASSWORD}")`);
