import { and, eq, sql } from 'drizzle-orm';
import type { MailTemplate } from '../../kernel/module.js';
import { instantAt } from '../../platform/instant.js';
import { joined } from '../../platform/messages/message.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import type { MailLinks } from '../mail/links.js';
import type { Composer } from '../mail/outbox.js';
import type { User } from '../users/user.js';
import { userColumns, users } from '../users/users.table.js';
import { hasStatus, InvitationStatus } from './invitation-status.js';
import type { InvitationSettings } from './invitations.declarations.js';
import { invitationMessages } from './invitations.messages.js';
import { invitations } from './invitations.table.js';

export const INVITATION_TEMPLATE: MailTemplate = {
  name: 'invitation',
  required: ['link'],
  optional: ['inviter', 'expiryDate'],
};

function nameOf({ firstName, lastName, nickname, username }: User): string | null {
  return [firstName, lastName].filter(Boolean).join(' ') || (nickname ?? username);
}

interface Dependencies extends Pick<Platform<InvitationSettings>, 'database' | 'settings' | 'clock'> {
  mailLinks: MailLinks;
}

export function invitationComposer({ database, settings, clock, mailLinks }: Dependencies): Composer {
  const page = { name: 'accept-invitation', url: settings.INVITATION_URL };

  return async ({ recipient: to, aboutId }, send) => {
    const token = randomToken();
    const [invitation] = await database.orm
      .update(invitations)
      .set({ tokenHash: hashToken(token) })
      .where(and(sql`${invitations.id} = ${aboutId}`, hasStatus(InvitationStatus.PENDING, instantAt(clock()))))
      .returning();
    if (!invitation) return;

    const [user] = await database.orm.select(userColumns).from(users).where(eq(users.id, invitation.inviterId));
    const [inviter, url, expiryDate] = [
      user ? nameOf(user) : null,
      mailLinks.to(page, token),
      invitation.expiresAt.slice(0, 10),
    ];
    const { APP_NAME } = settings;
    const opening =
      inviter === null ? invitationMessages.invited(APP_NAME) : invitationMessages.invitedBy(APP_NAME, inviter);
    await send({
      to,
      template: INVITATION_TEMPLATE,
      subject: invitationMessages.subject(APP_NAME),
      text: joined([opening, invitationMessages.text(url, expiryDate)], '\n\n'),
      links: [{ name: 'link', url, label: invitationMessages.button }],
      values: { inviter, expiryDate },
    });
  };
}
