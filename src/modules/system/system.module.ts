import { defineModule } from '../../kernel/module.js';
import { MANAGE_SYSTEM, READ_SYSTEM } from './system.declarations.js';
import { SystemResolver } from './system.resolver.js';

/** The health and the version of an instance. */
export default defineModule({
  permissions: [READ_SYSTEM, MANAGE_SYSTEM],
  resolvers: [SystemResolver],
});
