import type { FastifyInstance } from 'fastify';
import { defineModule } from '../../kernel/module.js';
import { onOrOff } from '../../platform/settings/setting-types.js';
import pagesModule from '../pages/pages.module.js';
import { FILE, type Site } from '../pages/site.js';

function serveConsole(server: FastifyInstance, site: Site): void {
  site.serveFiles(server, 'console');
  for (const path of ['/console', '/console/:screen', '/console/:screen/:id'])
    server.get(path, FILE, (request, reply) => site.send(request, reply, { home: 'console', script: 'console' }));
  // For a server whose account pages are off.
  server.get('/console/login', FILE, (request, reply) =>
    site.send(request, reply, { home: 'console', script: 'account' }),
  );
}

/** The operators' console under /console. It is in `web/console`, and uses the public API. */
export default defineModule({
  needs: [pagesModule],
  settings: { CONSOLE: onOrOff.prefault('true') },
  create: ({ settings, site }) => (settings.CONSOLE ? { routes: (server): void => serveConsole(server, site) } : {}),
});
