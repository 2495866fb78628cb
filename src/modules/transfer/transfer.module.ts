import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import directoryModule from '../directory/directory.module.js';
import identityProvidersModule from '../identity-providers/identity-providers.module.js';
import totpModule from '../totp/totp.module.js';
import usersModule from '../users/users.module.js';
import { AccessImport } from './extras/access-import.js';
import { ImportResolver } from './import.resolver.js';
import { ImportService } from './import.service.js';
import { serveTransfers } from './routes/transfer.routes.js';
import { transferAuditActions } from './transfer.declarations.js';

/** Importing and exporting users. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule, accessModule, directoryModule, totpModule, identityProvidersModule],
  auditActions: transferAuditActions,
  create(context) {
    const accessImport = new AccessImport(context);
    const imports = new ImportService({ ...context, accessImport });
    return {
      services: { imports, accessImport },
      routes: (server): Promise<void> => serveTransfers(server, { ...context, imports, accessImport }),
    };
  },
  resolvers: [ImportResolver],
});
