// Builds the client, the server and the pages.
import { rmSync } from 'node:fs';

await import('./build-client.js');

rmSync('dist', { recursive: true, force: true });
await import('./build-server.js');
await import('./build-web.js');
