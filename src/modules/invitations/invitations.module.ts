import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import emailsModule from '../emails/emails.module.js';
import loginModule from '../login/login.module.js';
import mailModule from '../mail/mail.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import { READ_USERS } from '../users/users.declarations.js';
import usersModule from '../users/users.module.js';
import { AcceptanceService } from './acceptance.service.js';
import { INVITATION_TEMPLATE } from './invitation-mail.js';
import { Inviters } from './invitation-rights.js';
import {
  invitationAuditActions,
  INVITATIONS_BY_CALLER,
  INVITATIONS_TO_RECIPIENT,
  invitationSettings,
} from './invitations.declarations.js';
import { InvitationsResolver } from './invitations.resolver.js';
import { InvitationsService } from './invitations.service.js';
import { invitations as table } from './invitations.table.js';

/** Inviting people by mail, into groups and roles. */
export default defineModule({
  needs: [usersModule, auditModule, accessModule, mailModule, sessionsModule, loginModule, emailsModule],
  settings: invitationSettings,
  rateLimits: [INVITATIONS_BY_CALLER, INVITATIONS_TO_RECIPIENT],
  auditActions: invitationAuditActions,
  mailTemplates: [INVITATION_TEMPLATE],
  create(context) {
    const invitations = new InvitationsService(context);
    const acceptance = new AcceptanceService({ ...context, inviters: new Inviters(context.authenticator) });

    context.writer.observe(invitations);
    context.loginMethods.add(acceptance);
    context.names.add({ typeName: 'Invitation', id: table.id, name: table.email, permissions: [READ_USERS] });
    return { services: { invitations, acceptance }, personalData: [invitations], expiring: [invitations] };
  },
  resolvers: [InvitationsResolver],
});
