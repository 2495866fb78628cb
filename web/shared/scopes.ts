import { t, type Message } from './language.js';
import { scopeMessages } from './scopes.messages.js';

const { openid, profile, email, phone, address, groups, roles, readMe, everything } = scopeMessages;

const KNOWN = new Map<string, Message>(
  Object.entries({ openid, profile, email, phone, address, groups, roles, 'me:read': readMe, '*': everything }),
);

/** What an application may do, a line for each. `offline_access` has none, since it allows nothing more. */
export function accessInWords({ scopes, resources }: { scopes: string[]; resources: string[] }): string[] {
  return [
    ...scopes
      .filter((scope) => scope !== 'offline_access')
      .map((scope) => KNOWN.get(scope) ?? scopeMessages.permission(scope)),
    ...resources.map((resource) => scopeMessages.resource(new URL(resource).href)),
  ].map(t);
}
