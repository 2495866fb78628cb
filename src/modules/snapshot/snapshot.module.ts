import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import usersModule from '../users/users.module.js';
import { snapshotAuditActions } from './snapshot.declarations.js';
import { serveSnapshots } from './snapshot.routes.js';
import { SnapshotService } from './snapshot.service.js';

/** All users, groups, roles and grants in one download, from which a copy starts. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule, accessModule],
  auditActions: snapshotAuditActions,
  create(context) {
    const snapshots = new SnapshotService(context);
    return { routes: (server): void => serveSnapshots(server, { ...context, snapshots }) };
  },
});
