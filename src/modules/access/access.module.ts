import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import usersModule from '../users/users.module.js';
import { AccessChanges } from './access-changes.js';
import { AccessGuard } from './access-guard.js';
import { AccessQueries } from './access-queries.service.js';
import { accessAuditActions, accessSettings, MANAGE_ACCESS, READ_ACCESS } from './access.declarations.js';
import { Administrators } from './administrators.js';
import { Authenticator } from './authenticator.js';
import { GroupQueries } from './group-queries.service.js';
import { GroupsResolver } from './groups.resolver.js';
import { GroupsService } from './groups.service.js';
import { RolesResolver, RoleWarningsResolver } from './roles.resolver.js';
import { RolesService } from './roles.service.js';
import { UserAccessResolver } from './user-access.resolver.js';

/** Who may do what: groups, roles and grants, and whom a token stands for. */
export default defineModule({
  needs: [usersModule, auditModule],
  permissions: [READ_ACCESS, MANAGE_ACCESS],
  settings: accessSettings,
  auditActions: accessAuditActions,
  conflicts: ({ isProduction }, isGiven) => [
    isProduction &&
      isGiven('ADMIN_EMAIL') !== isGiven('ADMIN_PASSWORD') &&
      'ADMIN_EMAIL and ADMIN_PASSWORD must be set together in production',
  ],
  create(context) {
    const { database, log, writer } = context;
    const accessChanges = new AccessChanges(database, log);
    const guard = new AccessGuard(database);
    const groupQueries = new GroupQueries(database);
    const accessQueries = new AccessQueries(database);
    const deps = { ...context, guard, accessChanges };

    writer.observeFirst(guard);
    return {
      services: {
        accessChanges,
        guard,
        groupQueries,
        accessQueries,
        groups: new GroupsService(deps),
        roles: new RolesService(deps),
        administrators: new Administrators(deps),
        authenticator: new Authenticator(deps),
      },
      workers: [accessChanges],
      personalData: [groupQueries, accessQueries],
      expiring: [accessChanges],
    };
  },
  resolvers: [GroupsResolver, RolesResolver, RoleWarningsResolver, UserAccessResolver],
});
