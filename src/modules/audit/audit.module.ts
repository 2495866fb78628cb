import { defineModule } from '../../kernel/module.js';
import usersModule from '../users/users.module.js';
import { auditSettings, READ_AUDIT, userAuditActions } from './audit.declarations.js';
import { AuditActionEnum, AuditResolver } from './audit.resolver.js';
import { AuditService } from './audit.service.js';
import { FormerIdentifiers } from './former-identifiers.js';

/** The audit log. Every module declares its own actions. */
export default defineModule({
  needs: [usersModule],
  permissions: [READ_AUDIT],
  settings: auditSettings,
  auditActions: userAuditActions,
  prepareSchema: ({ auditActions }) => AuditActionEnum.fill(Object.entries(auditActions)),
  create(context) {
    const formerIdentifiers = new FormerIdentifiers(context);
    const audit = new AuditService({ ...context, formerIdentifiers });

    context.writer.observe(formerIdentifiers, audit);
    return {
      services: { audit, formerIdentifiers },
      personalData: [formerIdentifiers, audit],
      expiring: [formerIdentifiers, audit],
    };
  },
  resolvers: [AuditResolver],
});
