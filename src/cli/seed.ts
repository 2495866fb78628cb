import { SYSTEM } from '../kernel/actor.js';
import { OnConflict } from '../modules/transfer/conflicts.js';
import { MAX_IMPORT_AT_ONCE } from '../modules/transfer/import.service.js';
import { mockUsers } from '../modules/transfer/mock-users.js';
import { passwordRule } from '../modules/users/passwords/password-rule.js';
import { inBatches } from '../platform/batches.js';
import { accept, optional } from '../platform/validation.js';
import { refuseInProduction } from './environment.js';
import { report } from './output.js';
import { ProgressBar } from './progress-bar.js';
import { withApp } from './with-app.js';

export interface SeedFlags {
  users: number;
  seed: number;
  password?: string;
  allowProduction?: boolean;
  json?: boolean;
}

export async function seed(flags: SeedFlags): Promise<void> {
  refuseInProduction('Seeding adds made-up users', flags);
  const { password } = accept({ password: optional(passwordRule)(flags.password) });
  const bar = new ProgressBar();
  const counts = { created: 0, skipped: 0 };

  await withApp(async ({ imports, passwords }, signal) => {
    const credentials = password === null ? {} : { passwordHash: await passwords.hash(password) };
    for await (const batch of inBatches(mockUsers(flags.users, flags.seed), MAX_IMPORT_AT_ONCE)) {
      signal.throwIfAborted();
      const rows = batch.map((user) => ({ ...user, ...credentials }));
      const { created } = await imports.writeBatch(SYSTEM, rows, { onConflict: OnConflict.SKIP, skipsRejected: true });
      counts.created += created;
      counts.skipped += rows.length - created;
      bar.show('Seeding', (counts.created + counts.skipped) / flags.users);
    }
    await imports.updateStatistics();
  }).finally(() => bar.clear());

  report(flags, counts, `${counts.created} created, ${counts.skipped} skipped as already there.`);
}
