import type { Instant } from '../../platform/instant.js';

export enum UserChangeKind {
  CREATED = 'CREATED',
  UPDATED = 'UPDATED',
  DELETED = 'DELETED',
  RESTORED = 'RESTORED',
  ERASED = 'ERASED',
}

/** A user as a change left it. The log stores all of it, and reads only this much. */
export interface Snapshot {
  id: string;
  version: number;
  updatedAt: Instant;
}

export interface UserChange {
  position: number;
  cursor: string;
  kind: UserChangeKind;
  occurredAt: Instant;
  userId: string;
  version: number;
  /** Null once the user has been erased. */
  user: Snapshot | null;
  changedFields: string[];
  actorId: string | null;
}

/** Null lets everything through. */
export interface ChangeFilter {
  userId: string | null;
  kinds: readonly UserChangeKind[] | null;
}

export const EVERY_CHANGE: ChangeFilter = { userId: null, kinds: null };

export function passes(change: UserChange, { userId, kinds }: ChangeFilter): boolean {
  return (userId === null || change.userId === userId) && (kinds === null || kinds.includes(change.kind));
}
