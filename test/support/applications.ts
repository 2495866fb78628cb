import { ERRORS, uniqueName } from './client.js';

export const CALLBACK = 'https://app.example.com/callback';

export const APPLICATION = `id name origin redirectUris postLogoutRedirectUris backchannelLogoutUrl scopes permissions
  idTokenAlgorithm isPublic isTrusted requiresPkce hasDeviceFlow isEnabled`;

export function tryCreateApplication(client, input = {}) {
  const query = `mutation ($input: CreateApplicationInput!) {
    createApplication(input: $input) { secret application { ${APPLICATION} } ${ERRORS} } }`;
  return client.ask(query, { input: { name: uniqueName(), redirectUris: [CALLBACK], ...input } });
}

export async function createApplication(client, input = {}) {
  const { application, secret, userErrors } = await tryCreateApplication(client, input);
  if (!application) throw new Error(JSON.stringify(userErrors));
  return { ...application, secret };
}

export function updateApplication(client, id: string, input: object) {
  const query = `mutation ($id: ID!, $input: UpdateApplicationInput!) {
    updateApplication(id: $id, input: $input) { application { ${APPLICATION} } ${ERRORS} } }`;
  return client.ask(query, { id, input });
}
