import { type Actor, tiedUserOf } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import type { Database } from '../../platform/database/database.js';
import { rightsIfActive } from '../access/held-rights.js';
import { READ_USERS } from '../users/users.declarations.js';
import { typesOf } from './webhook.js';
import { MANAGE_WEBHOOKS } from './webhooks.declarations.js';
import type { Webhook } from './webhooks.table.js';

export interface TieDependencies {
  declared: Declared;
  database: Database;
}

/** A key that is tied to its creator passes the tie on, or its webhook would go on reading for them after they have left. */
export function tieOf({ identity }: Actor): Pick<Webhook, 'tiedToUserId'> {
  return { tiedToUserId: tiedUserOf(identity) };
}

/** Whether the webhook is tied to a user who could not create it now. */
export async function hasLostAccess({ declared, database }: TieDependencies, webhook: Webhook): Promise<boolean> {
  if (webhook.tiedToUserId === null) return false;
  const rights = await rightsIfActive(database.orm, webhook.tiedToUserId);
  const ofTypes = typesOf(webhook).flatMap((type) => declared.changeTypes[type]?.permission ?? []);
  return ![MANAGE_WEBHOOKS, READ_USERS, ...ofTypes].every(({ name }) => rights?.has(name));
}
