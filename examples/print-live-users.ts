// Prints the user list whenever it changes: ROLLCALL_TOKEN=… npx tsx examples/print-live-users.ts [url]
import { WebSocket } from 'ws';
import { LiveUsers } from './live-users.js';

// Node 20 has no WebSocket of its own.
Object.assign(globalThis, { WebSocket });

const { ROLLCALL_TOKEN: token } = process.env;
if (!token) throw new Error('Set ROLLCALL_TOKEN to an access token or an API key with users:read.');

await new LiveUsers({
  url: process.argv[2] ?? 'http://127.0.0.1:4000/graphql',
  token: (): string => token,
  onUpdate(users): void {
    process.stdout.write(`${[...users.values()].map(({ email, id }) => email ?? id).join(', ')}\n`);
  },
  onError(error): void {
    process.stderr.write(`Reconnecting: ${error instanceof Error ? error.message : String(error)}\n`);
  },
}).run();
