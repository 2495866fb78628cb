import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import changesModule from '../changes/changes.module.js';
import usersModule from '../users/users.module.js';
import { directorySettings } from './directory.declarations.js';
import { UserSearchResolver } from './user-search.resolver.js';
import { UserSearch } from './user-search.service.js';

/** Finding users: pages, filters and search. */
export default defineModule({
  needs: [changesModule, usersModule, accessModule],
  settings: directorySettings,
  create: (context) => ({ services: { userSearch: new UserSearch(context) } }),
  resolvers: [UserSearchResolver],
});
