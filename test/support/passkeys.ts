import { attempt, proofOf } from './account.js';
import { SoftwareAuthenticator } from './authenticator.js';
import { Client, ERRORS, SESSION } from './client.js';

export const PASSKEY = 'id name createdAt lastUsedAt';
export const START_LOGIN = `mutation { startPasskeyLogin { options ${ERRORS} } }`;

export const startRegistration = (client, proof) =>
  client.ask(`mutation { startPasskeyRegistration(proof: "${proof}") { options ${ERRORS} } }`);

export const creationOptionsFor = async (client) => (await startRegistration(client, await proofOf(client))).options;

export const requestOptionsFor = async (client) => (await client.must(START_LOGIN)).options;

export const sendCreation = (client, response, name?: string) =>
  client.ask(
    `mutation ($response: JSON!, $name: String) { addPasskey(response: $response, name: $name) { passkey { ${PASSKEY} } ${ERRORS} } }`,
    { response, name },
  );

export const sendAssertion = (client, response) =>
  client.ask(`mutation ($response: JSON!) { loginWithPasskey(response: $response) { ${SESSION} } }`, { response });

/** Gives a user who has a password a passkey. `sign` answers a new challenge with it. */
export async function addPasskey(client, quirks = {}, proof?: string) {
  const device = new SoftwareAuthenticator();
  const { options } = await startRegistration(client, proof ?? (await proofOf(client)));
  const { passkey } = await sendCreation(client, device.create(options, quirks));
  const stranger = new Client(client.url);
  const sign = async (how = {}) => device.get(await requestOptionsFor(stranger), how);
  return { id: passkey.id, device, sign, logIn: async (how = {}) => sendAssertion(stranger, await sign(how)) };
}

export const removePasskey = (client, { id }, proof?: string) =>
  attempt(client, `removePasskey(id: "${id}" ${proof ? `proof: "${proof}"` : ''})`);

export const passkeysOf = async (client, { id } = client) =>
  (await client.ask(`{ user(id: "${id}") { passkeys { ${PASSKEY} } } }`)).passkeys;
