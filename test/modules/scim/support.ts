import { beforeAll } from '@jest/globals';
import { createKey } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { uniqueEmail, uniqueName, type Client } from '../../support/client.js';

export const USER = 'urn:ietf:params:scim:schemas:core:2.0:User';
export const GROUP = 'urn:ietf:params:scim:schemas:core:2.0:Group';
export const ENTERPRISE = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User';
export const PATCH_OP = 'urn:ietf:params:scim:api:messages:2.0:PatchOp';
export const PERMISSIONS = ['users:read', 'users:write', 'access:manage'];

/** `'400 invalidValue'`, or `'204'`. */
export const outcome = ({ status, body }) => [status, body?.scimType ?? []].flat().join(' ');

export const asMembers = (...users) => users.map(({ id }) => ({ value: id }));

export class Scim {
  constructor(readonly client: Client) {}

  static async withKey(admin: Client, permissions = PERMISSIONS) {
    return new Scim(await createKey(admin, permissions));
  }

  /** A body that is text or bytes is sent as it is. */
  async send(method: string, path: string, body?, headers = {}) {
    const response = await this.client.fetch(`/scim/v2${path}`, {
      method,
      headers: { 'content-type': 'application/scim+json; charset=utf-8', ...headers },
      body: typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
  }

  /** The body of a request that has to succeed. */
  async must(method: string, path: string, body?) {
    const response = await this.send(method, path, body);
    if (response.status >= 300) throw new Error(JSON.stringify(response.body));
    return response.body;
  }

  get(path: string, parameters = {}) {
    return this.must('GET', `${path}?${new URLSearchParams(parameters)}`);
  }

  patch(path: string, Operations, headers = {}) {
    return this.send('PATCH', path, { schemas: [PATCH_OP], Operations }, headers);
  }

  mustPatch(path: string, ...Operations) {
    return this.must('PATCH', path, { schemas: [PATCH_OP], Operations });
  }

  createUser(attributes = {}) {
    return this.must('POST', '/Users', { schemas: [USER], userName: uniqueEmail(), ...attributes });
  }

  createGroup(attributes = {}) {
    return this.must('POST', '/Groups', { schemas: [GROUP], displayName: uniqueName(), ...attributes });
  }

  /** The ids of the resources that match. */
  async find(path: string, filter: string) {
    return (await this.get(path, { filter, attributes: 'id' })).Resources.map(({ id }) => id);
  }

  async membersOf({ id }) {
    return ((await this.get(`/Groups/${id}`)).members ?? []).map(({ value }) => value).sort();
  }
}

/** One server for a whole file, and a client with the permissions that the guide asks for. */
export function sharedScim() {
  const t = sharedApp();
  const scim = new Scim(undefined);
  beforeAll(async () => {
    Object.assign(scim, await Scim.withKey(t.admin));
  });
  return { t, scim };
}
