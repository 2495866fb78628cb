import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import changesModule from '../changes/changes.module.js';
import directoryModule from '../directory/directory.module.js';
import usersModule from '../users/users.module.js';
import { ImportResolver } from './import.resolver.js';
import { ImportService } from './import.service.js';

/** Importing and exporting users. */
export default defineModule({
  needs: [changesModule, usersModule, accessModule, directoryModule],
  create: (context) => ({ services: { imports: new ImportService(context) } }),
  resolvers: [ImportResolver],
});
