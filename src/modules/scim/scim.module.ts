import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import usersModule from '../users/users.module.js';
import { ScimPersonalData } from './scim-personal-data.js';
import { scimAuditActions, scimSettings } from './scim.declarations.js';
import { serveScim } from './scim.routes.js';

/** SCIM 2.0, by which a company's directory creates, changes and removes users and groups. */
export default defineModule({
  needs: [usersModule, auditModule, accessModule],
  settings: scimSettings,
  auditActions: scimAuditActions,
  create(context) {
    return {
      personalData: [new ScimPersonalData(context.database)],
      routes: (server): void => serveScim(server, context),
    };
  },
});
