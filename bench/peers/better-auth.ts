// better-auth on node:http and pg, with its admin and bearer plugins. VARIANT turns on one more of its options.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { betterAuth, type BetterAuthOptions } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { admin, bearer } from 'better-auth/plugins';
import { Pool } from 'pg';
import { announce, urlOf } from './announce.js';

const { DATABASE_URL, VARIANT } = process.env;
const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');

const options = {
  baseURL: urlOf(server),
  database: new Pool({ connectionString: DATABASE_URL }),
  plugins: [admin(), bearer()],
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  session: { cookieCache: { enabled: VARIANT === 'cookieCache' } },
  advanced: { database: { joins: VARIANT === 'joins' } },
} satisfies BetterAuthOptions;
await (await getMigrations(options)).runMigrations();

const handle = toNodeHandler(betterAuth(options));
server.on('request', (request, response) => void handle(request, response));
announce(server);
