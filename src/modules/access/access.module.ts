import './changes/access-changes.types.js';
import { defineModule } from '../../kernel/module.js';
import { READ_AUDIT } from '../audit/audit.declarations.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import usersModule from '../users/users.module.js';
import { AccessChanges } from './access-changes.js';
import { AccessGuard } from './access-guard.js';
import { AccessQueries } from './access-queries.service.js';
import { accessAuditActions, accessSettings, MANAGE_ACCESS, READ_ACCESS } from './access.declarations.js';
import { Administrators } from './administrators.js';
import { Authenticator } from './authenticator.js';
import { accessChangeTypes } from './changes/access-change-types.js';
import { AccessRecorder } from './changes/access-recorder.js';
import { CustomerRoles } from './customer-roles.js';
import { GroupQueries } from './group-queries.service.js';
import { GroupsResolver } from './groups.resolver.js';
import { GroupsService } from './groups.service.js';
import { groups } from './groups.table.js';
import { PermissionsResolver } from './permissions.resolver.js';
import { RolesResolver, RoleWarningsResolver } from './roles.resolver.js';
import { RolesService } from './roles.service.js';
import { roles } from './roles.table.js';
import { UserAccessResolver } from './user-access.resolver.js';

/** Who may do what: groups, roles and grants, and whom a token stands for. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule],
  permissions: [READ_ACCESS, MANAGE_ACCESS],
  settings: accessSettings,
  auditActions: accessAuditActions,
  changeTypes: accessChangeTypes,
  conflicts: ({ isProduction }, isGiven) => [
    isProduction &&
      isGiven('ADMIN_EMAIL') !== isGiven('ADMIN_PASSWORD') &&
      'ADMIN_EMAIL and ADMIN_PASSWORD must be set together in production',
  ],
  create(context) {
    const { database, log, writer } = context;
    const accessChanges = new AccessChanges(database, log);
    const customerRoles = new CustomerRoles(context.declared);
    const guard = new AccessGuard(database, customerRoles);
    const groupQueries = new GroupQueries(database);
    const accessQueries = new AccessQueries(database);
    const recorder = new AccessRecorder(context.changeRecorder, context.clock);
    const deps = { ...context, guard, accessChanges, recorder };

    writer.observeFirst(guard);
    writer.observe(recorder);
    context.names.add(
      { typeName: 'Group', id: groups.id, name: groups.name, permissions: [READ_ACCESS, READ_AUDIT] },
      { typeName: 'Role', id: roles.id, name: roles.name, permissions: [READ_ACCESS, READ_AUDIT] },
    );
    return {
      services: {
        accessChanges,
        guard,
        groupQueries,
        accessQueries,
        groups: new GroupsService(deps),
        roles: new RolesService({ ...deps, customerRoles }),
        administrators: new Administrators(deps),
        authenticator: new Authenticator(deps),
      },
      workers: [accessChanges],
      personalData: [groupQueries, accessQueries],
      expiring: [accessChanges],
      afterReset: (): Promise<void> => guard.transaction((tx) => recorder.builtInRole(tx)),
    };
  },
  resolvers: [GroupsResolver, RolesResolver, RoleWarningsResolver, UserAccessResolver, PermissionsResolver],
});
