import { graphqlRequest, type Client, type Exchange } from '../support/clients.js';
import { FIELDS } from '../support/load.js';
import type { Login } from '../support/sign-in.js';
import type { Server } from '../support/world.js';
import { PAGE, type Rival, type SignedInUser } from './rival.js';

const WHO_AM_I = `{ me { ${FIELDS} } }`;
const LIST = `query ($search: String) { users(first: ${PAGE}, search: $search) { totalCount nodes { ${FIELDS} } } }`;
const RENAME =
  'mutation ($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { user { id firstName } } }';
const REFRESH =
  'mutation ($refreshToken: String!) { refreshSession(refreshToken: $refreshToken) { tokens { accessToken refreshToken } } }';

const signedIn = ({ id, email, accessToken }: Login): SignedInUser => ({
  id,
  email,
  whoAmI: graphqlRequest(accessToken, WHO_AM_I),
  rename: (firstName) => graphqlRequest(accessToken, RENAME, { id, input: { firstName } }),
});

export const rollcallAsRival = (
  { url, token, database: { sql }, stop }: Server,
  logins: Login[],
): Rival<'rollcall'> => ({
  name: 'rollcall',
  url,
  users: logins.map(signedIn),
  list: (search) => graphqlRequest(token, LIST, { search }),
  totalKey: 'totalCount',
  renamed: (name) => `"firstName":"${name}"`,
  storedNames: (ids) =>
    sql<{ id: string; name: string }[]>`select id, first_name as name from users where id in ${sql(ids)}`,
  stop,
});

/** Sends each refresh token once, and goes on with the one in the answer. */
export function refreshingClient(url: string, login: Login): Client {
  let { refreshToken } = login;
  function takeNextToken(body: string): boolean {
    const next = /"accessToken":"[^"]+","refreshToken":"([^"]+)"/.exec(body)?.[1];
    if (next === undefined || next === refreshToken) return false;
    refreshToken = next;
    return true;
  }
  return {
    url,
    next: (): Exchange => ({ ...graphqlRequest(undefined, REFRESH, { refreshToken }), isRight: takeNextToken }),
  };
}
