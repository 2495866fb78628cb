// Prints the user list whenever it changes: ROLLCALL_TOKEN=… npx tsx examples/live-users.ts [url]
import { createRollcall } from '#client'; // In your app, from 'rollcall-client'.

const { ROLLCALL_TOKEN: apiKey } = process.env;
if (!apiKey) throw new Error('Set ROLLCALL_TOKEN to an API key with users:read.');

const rollcall = createRollcall({ url: process.argv[2] ?? 'http://127.0.0.1:4000', apiKey });

rollcall.liveUsers().subscribe(({ users, status, error }) => {
  if (error) throw error;
  process.stdout.write(`${status}: ${users.map(({ email, id }) => email ?? id).join(', ')}\n`);
});
