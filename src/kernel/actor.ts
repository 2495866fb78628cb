import { networkOf } from '../platform/addresses.js';
import type { Language } from '../platform/messages/languages.js';
import { Rights } from './rights.js';

export interface UserIdentity {
  kind: 'user';
  id: string;
  sessionId: string;
  rights: Rights;
}

export interface KeyIdentity {
  kind: 'apiKey';
  id: string;
  creatorId: string | null;
  isTiedToCreator: boolean;
  rights: Rights;
}

/** An application with a token of its own. It has a part of its user's rights at most, and never passes for them. */
export interface ApplicationIdentity {
  kind: 'application';
  /** Whose deeds these are: the user's, or the application's if it acts for nobody. */
  id: string;
  applicationId: string;
  userId: string | null;
  /** It may read what its user may read about themselves. */
  readsUser: boolean;
  rights: Rights;
}

/** Who a token stands for. */
export type Authenticated = UserIdentity | KeyIdentity | ApplicationIdentity;

export type Identity =
  | Authenticated
  | { kind: 'stranger'; id: null; rights: Rights; isTokenRejected: boolean }
  | { kind: 'system'; id: null; rights: Rights };

/** The caller of a service: who they are, and where the call came from. */
export interface Actor {
  identity: Identity;
  address: string | null;
  userAgent: string | null;
  requestId: string | null;
  /** The language that the caller asked for. Null if they named none of ours. */
  language: Language | null;
}

export const STRANGER: Identity = { kind: 'stranger', id: null, rights: Rights.NONE, isTokenRejected: false };

/** A refused token. The caller counts as a stranger, so that they can refresh while sending an expired token. */
export const REJECTED: Identity = { ...STRANGER, isTokenRejected: true };

/** The operator at the command line, and Rollcall itself. */
export const SYSTEM: Actor = {
  identity: { kind: 'system', id: null, rights: Rights.ALL },
  address: null,
  userAgent: null,
  requestId: null,
  language: null,
};

export function actingAs(actor: Actor, identity: Identity): Actor {
  return { ...actor, identity };
}

/** The user whose own data the caller may read without a permission. */
export function selfOf(identity: Identity): string | null {
  if (identity.kind === 'application') return identity.readsUser ? identity.userId : null;
  return identity.kind === 'user' ? identity.id : null;
}

/**
 * Whether the caller is that user, an application that acts for them, or an API key that they made: a stolen access
 * token is enough to make one.
 */
export function isOrCameFrom({ identity }: Actor, userId: string): boolean {
  return (identity.kind === 'apiKey' ? identity.creatorId : identity.id) === userId;
}

/** The user whose rights limit those of a key or an application. */
export function tiedUserOf(identity: Identity): string | null {
  if (identity.kind === 'application') return identity.userId;
  return identity.kind === 'apiKey' && identity.isTiedToCreator ? identity.creatorId : null;
}

/** The key by which limits count a caller who has no identity: their IP address, or its network. */
export function addressKey({ address }: Actor): string {
  return address === null ? 'unknown' : networkOf(address);
}
