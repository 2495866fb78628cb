import type { GraphQLSchema } from 'graphql';
import { defineModule } from '../../kernel/module.js';
import { onOrOff } from '../../platform/settings/setting-types.js';

async function extendSchema(schema: GraphQLSchema): Promise<GraphQLSchema> {
  const { asSubgraph } = await import('./subgraph.js');
  return asSubgraph(schema);
}

/** Makes the API a subgraph of Apollo Federation 2. Without the setting, the rest of this folder is never loaded. */
export default defineModule({
  settings: { FEDERATION: onOrOff.prefault('off') },
  create: ({ settings }) => (settings.FEDERATION ? { extendSchema } : {}),
});
