import { selfOf, type Actor } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import { authorize, may, type Permission } from '../../kernel/permissions.js';
import { EVERY_CHANGE, type ChangeFilter } from './change.js';

type ChangeTypes = Declared['changeTypes'];

/** Throws unless the caller may read every change of these types. Null means all types. */
export function authorizeTypes(actor: Actor, declared: ChangeTypes, types: readonly string[] | null): void {
  for (const [name, { permission }] of Object.entries(declared))
    if (types?.includes(name) ?? true) authorize(actor, permission);
}

/**
 * What a caller gets who asks for these types, or for all with null: of each type, everything or only their own. With
 * `userId`, only that user's. Throws for a named type of which they may read nothing.
 */
export function readableChanges(
  actor: Actor,
  declared: ChangeTypes,
  named: readonly string[] | null,
  userId: string | null,
): ChangeFilter {
  const owner = userId ?? selfOf(actor.identity);
  const types: string[] = [];
  const userTypes: string[] = [];
  const refused: Permission[] = [];

  for (const [name, { permission, isAboutUser }] of Object.entries(declared)) {
    if (named && !named.includes(name)) continue;
    if (!may(actor, permission, isAboutUser ? { owner } : {})) refused.push(permission);
    else if (userId === null && may(actor, permission)) types.push(name);
    else userTypes.push(name);
  }

  const [missing] = refused;
  if (missing && (named || types.length + userTypes.length === 0)) authorize(actor, missing);
  if (types.length === Object.keys(declared).length) return EVERY_CHANGE;
  return owner === null ? { types } : { types, ofUser: { id: owner, types: userTypes } };
}
