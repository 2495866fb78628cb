import type { Instant } from '../../platform/instant.js';

/** After a change of this type, the user's earlier changes have been scrubbed. */
export const ERASURE = 'USER_ERASED';

/** An entry of the log. Besides these fields, it has those of the `data` that its module recorded. */
export interface Change {
  position: number;
  cursor: string;
  type: string;
  occurredAt: Instant;
  /** The user whom it is about, if any. */
  userId: string | null;
  actorId: string | null;
}

export interface ChangeFilter {
  /** Every change of these types passes. Null means all types. */
  types: readonly string[] | null;
  /** So do one user's changes of further types. */
  ofUser?: { id: string; types: readonly string[] };
}

export const EVERY_CHANGE: ChangeFilter = { types: null };

export function passes({ type, userId }: Change, { types, ofUser }: ChangeFilter): boolean {
  return types === null || types.includes(type) || (ofUser?.id === userId && ofUser.types.includes(type));
}

/** The user, if only that user's changes can pass. */
export function onlyUserOf({ types, ofUser }: ChangeFilter): string | null {
  return types?.length === 0 && ofUser ? ofUser.id : null;
}
