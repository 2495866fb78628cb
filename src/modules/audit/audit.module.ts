import { SYSTEM } from '../../kernel/actor.js';
import { defineModule } from '../../kernel/module.js';
import changesModule from '../changes/changes.module.js';
import usersModule from '../users/users.module.js';
import { auditSettings, READ_AUDIT, userAuditActions } from './audit.declarations.js';
import { AuditActionEnum, AuditResolver } from './audit.resolver.js';
import { AuditService } from './audit.service.js';
import { FormerIdentifiers } from './former-identifiers.js';
import { NamesResolver } from './names.resolver.js';
import { Names } from './names.service.js';

/** The audit log. Every module declares its own actions. */
export default defineModule({
  needs: [changesModule, usersModule],
  permissions: [READ_AUDIT],
  settings: auditSettings,
  auditActions: userAuditActions,
  prepareSchema: ({ auditActions }) => AuditActionEnum.fill(Object.entries(auditActions)),
  create(context) {
    const formerIdentifiers = new FormerIdentifiers(context);
    const audit = new AuditService({ ...context, formerIdentifiers });

    context.writer.observe(formerIdentifiers, audit);
    context.branches.onFork((tx) => audit.record(tx, SYSTEM, 'CHANGE_LOG_FORKED', null));
    return {
      services: { audit, formerIdentifiers, names: new Names(context.database) },
      personalData: [formerIdentifiers, audit],
      expiring: [formerIdentifiers, audit],
    };
  },
  resolvers: [AuditResolver, NamesResolver],
});
