import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import { READ_AUDIT } from '../audit/audit.declarations.js';
import auditModule from '../audit/audit.module.js';
import { ApplicationStore } from './application-store.js';
import { applicationAuditActions, applicationSettings, MANAGE_APPLICATIONS } from './applications.declarations.js';
import { ApplicationsResolver } from './applications.resolver.js';
import { ApplicationsService } from './applications.service.js';
import { applications as table } from './applications.table.js';

/** The other programs that may log users in with Rollcall. `openid` speaks the protocol with them. */
export default defineModule({
  needs: [auditModule, accessModule],
  permissions: [MANAGE_APPLICATIONS],
  settings: applicationSettings,
  auditActions: applicationAuditActions,
  create(context) {
    const applicationStore = new ApplicationStore(context);
    const permissions = [MANAGE_APPLICATIONS, READ_AUDIT];
    context.names.add({ typeName: 'Application', id: table.id, name: table.name, permissions });
    return { services: { applicationStore, applications: new ApplicationsService({ ...context, applicationStore }) } };
  },
  resolvers: [ApplicationsResolver],
});
