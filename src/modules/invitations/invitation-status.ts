import { and, gt, isNotNull, isNull, lte, type SQL } from 'drizzle-orm';
import type { Instant } from '../../platform/instant.js';
import { type Invitation, invitations } from './invitations.table.js';

export enum InvitationStatus {
  PENDING = 'PENDING',
  ACCEPTED = 'ACCEPTED',
  REVOKED = 'REVOKED',
  EXPIRED = 'EXPIRED',
}

export function statusOf({ acceptedAt, revokedAt, expiresAt }: Invitation, now: Instant): InvitationStatus {
  if (acceptedAt !== null) return InvitationStatus.ACCEPTED;
  if (revokedAt !== null) return InvitationStatus.REVOKED;
  return expiresAt > now ? InvitationStatus.PENDING : InvitationStatus.EXPIRED;
}

/** Neither accepted nor revoked, though it may have expired. */
export const isUnanswered = and(isNull(invitations.acceptedAt), isNull(invitations.revokedAt));

export function hasStatus(status: InvitationStatus, now: Instant): SQL | undefined {
  return {
    PENDING: and(isUnanswered, gt(invitations.expiresAt, now)),
    ACCEPTED: isNotNull(invitations.acceptedAt),
    REVOKED: isNotNull(invitations.revokedAt),
    EXPIRED: and(isUnanswered, lte(invitations.expiresAt, now)),
  }[status];
}
