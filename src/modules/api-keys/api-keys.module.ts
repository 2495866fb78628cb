import { defineModule } from '../../kernel/module.js';
import { READ_ACCESS } from '../access/access.declarations.js';
import accessModule from '../access/access.module.js';
import { READ_AUDIT } from '../audit/audit.declarations.js';
import auditModule from '../audit/audit.module.js';
import usersModule from '../users/users.module.js';
import { apiKeyAuditActions } from './api-keys.declarations.js';
import { ApiKeysResolver, ApiKeyWarningsResolver } from './api-keys.resolver.js';
import { ApiKeysService } from './api-keys.service.js';
import { apiKeys as keys } from './api-keys.table.js';

/** The credentials of services. */
export default defineModule({
  needs: [usersModule, auditModule, accessModule],
  auditActions: apiKeyAuditActions,
  create(context) {
    const apiKeys = new ApiKeysService(context);

    context.writer.observe(apiKeys);
    context.authenticator.accept(apiKeys);
    context.names.add({ typeName: 'ApiKey', id: keys.id, name: keys.name, permissions: [READ_ACCESS, READ_AUDIT] });
    return { services: { apiKeys }, personalData: [apiKeys] };
  },
  resolvers: [ApiKeysResolver, ApiKeyWarningsResolver],
});
