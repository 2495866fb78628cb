/** What the examples take from earlier results. In memory only, so that no token is left in the browser's storage. */
export const remembered: { token?: string; variables: { myId?: string; cursor?: string } } = { variables: {} };

interface Payload {
  tokens?: { accessToken?: string } | null;
}

export type Data = { me?: { id?: string } | null; changeCursor?: string } & Record<string, unknown>;

export function remember(data: Data): void {
  for (const payload of Object.values(data) as (Payload | null)[])
    remembered.token = payload?.tokens?.accessToken ?? remembered.token;
  const { variables } = remembered;
  variables.myId = data.me?.id ?? variables.myId;
  variables.cursor = data.changeCursor ?? variables.cursor;
}
