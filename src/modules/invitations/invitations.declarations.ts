import type { RateLimit } from '../../platform/rate-limits.js';
import { duration } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';
import { appPage } from '../mail/mail.declarations.js';

export const invitationSettings = {
  INVITATION_URL: appPage.optional(),
  INVITATION_LIFETIME: duration.prefault('7d'),
};

export type InvitationSettings = SettingsOf<typeof invitationSettings>;

export const INVITATIONS_BY_CALLER: RateLimit = { name: 'invitationsByCaller', tries: 500, minutes: 60 };
export const INVITATIONS_TO_RECIPIENT: RateLimit = { name: 'invitationsToRecipient', tries: 5, minutes: 60 };

export const invitationAuditActions = {
  INVITATION_SENT: 'Someone was invited, or an invitation was sent again.',
  INVITATION_REVOKED: 'An invitation was revoked.',
  INVITATION_ACCEPTED: 'The subject accepted an invitation.',
};

export type InvitationAudit = AuditService<keyof typeof invitationAuditActions>;
