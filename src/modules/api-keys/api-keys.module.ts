import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import usersModule from '../users/users.module.js';
import { apiKeyAuditActions } from './api-keys.declarations.js';
import { ApiKeysResolver, ApiKeyWarningsResolver } from './api-keys.resolver.js';
import { ApiKeysService } from './api-keys.service.js';

/** The credentials of services. */
export default defineModule({
  needs: [usersModule, auditModule, accessModule],
  auditActions: apiKeyAuditActions,
  create(context) {
    const apiKeys = new ApiKeysService(context);

    context.writer.observe(apiKeys);
    context.authenticator.accept(apiKeys);
    return { services: { apiKeys }, personalData: [apiKeys] };
  },
  resolvers: [ApiKeysResolver, ApiKeyWarningsResolver],
});
