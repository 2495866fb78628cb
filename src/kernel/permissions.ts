import { ApiError } from '../platform/errors.js';
import { selfOf, type Actor, type UserIdentity } from './actor.js';
import { callerMessages } from './caller.messages.js';
import type { Right } from './rights.js';

/** A permission that Rollcall itself checks. A role may also hold any others that the app invents. */
export interface Permission {
  name: string;
  /** What it allows. */
  description: string;
}

export function permission(name: string, description: string): Permission {
  return { name, description };
}

export interface Scope {
  /** The user whom the operation concerns, and who needs no permission for it. */
  owner?: string | null | undefined;
  /** A grant on this one resource is enough. */
  resource?: string;
}

export function requireToken({ identity }: Actor): void {
  if (identity.kind !== 'stranger') return;
  throw new ApiError(
    'UNAUTHENTICATED',
    identity.isTokenRejected ? callerMessages.tokenRejected : callerMessages.tokenRequired,
  );
}

/** For what only a person can do, such as logging out. */
export function requireUser(actor: Actor): UserIdentity {
  requireToken(actor);
  if (actor.identity.kind !== 'user') throw new ApiError('FORBIDDEN', callerMessages.sessionRequired);
  return actor.identity;
}

export function may({ identity }: Actor, { name }: Permission, { owner, resource }: Scope = {}): boolean {
  const isOwn = selfOf(identity) === owner?.toLowerCase();
  // An application only ever reads as the owner.
  if (isOwn && (identity.kind === 'user' || name.endsWith(':read'))) return true;
  return identity.rights.has(name, resource);
}

/** The one permission check. Throws UNAUTHENTICATED for a stranger and FORBIDDEN for anyone else who may not. */
export function authorize(actor: Actor, needed: Permission, scope?: Scope): void {
  if (may(actor, needed, scope)) return;
  requireToken(actor);
  throw new ApiError('FORBIDDEN', callerMessages.permissionRequired(needed.name), { permission: needed.name });
}

/** Throws FORBIDDEN unless the caller holds all these rights. Nobody may grant, revoke or gain one that they lack. */
export function requireHeld({ identity }: Actor, rights: readonly Right[]): void {
  const missing = rights.find(({ permission, resource }) => !identity.rights.has(permission, resource));
  if (missing)
    throw new ApiError('FORBIDDEN', callerMessages.notHeld(missing.permission), { permission: missing.permission });
}
