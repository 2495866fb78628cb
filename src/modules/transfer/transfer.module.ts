import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import directoryModule from '../directory/directory.module.js';
import usersModule from '../users/users.module.js';
import { ImportResolver } from './import.resolver.js';
import { ImportService } from './import.service.js';
import { serveTransfers } from './routes/transfer.routes.js';
import { transferAuditActions } from './transfer.declarations.js';

/** Importing and exporting users. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule, accessModule, directoryModule],
  auditActions: transferAuditActions,
  create(context) {
    const imports = new ImportService(context);
    return {
      services: { imports },
      routes: (server): Promise<void> => serveTransfers(server, { ...context, imports }),
    };
  },
  resolvers: [ImportResolver],
});
