import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import usersModule from '../users/users.module.js';
import { ActivityResolver } from './activity.resolver.js';
import { ActivityService } from './activity.service.js';

/** Users, sign-ups and logins by day. */
export default defineModule({
  needs: [usersModule, auditModule],
  create: (context) => ({ services: { activity: new ActivityService(context) } }),
  resolvers: [ActivityResolver],
});
