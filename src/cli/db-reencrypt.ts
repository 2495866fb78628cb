import { MODULES } from '../app.js';
import { SYSTEM } from '../kernel/actor.js';
import { countUnderFormerKeys, reseal } from '../platform/database/sealed-columns.js';
import { report, type JsonFlag } from './output.js';
import { withApp } from './with-app.js';

export async function reencrypt(flags: JsonFlag): Promise<void> {
  const reencrypted = await withApp(async ({ database, secrets, audit }, signal) => {
    let count = 0;
    // Also the first thing done, so that a missing key stops it before anything is written.
    while ((await countUnderFormerKeys(database.driver, secrets, MODULES.declared.sealedColumns)) > 0) {
      // In reverse, so that the signing keys come last: until all is done, a server will not start without the former key.
      for (const column of MODULES.declared.sealedColumns.toReversed())
        count += await reseal(database.driver, secrets, column, signal);
    }
    if (count > 0) await audit.record(database.orm, SYSTEM, 'SECRETS_REENCRYPTED', null, { count: String(count) });
    return count;
  });
  report(
    flags,
    { reencrypted },
    `Encrypted ${reencrypted} secrets again. Nothing in the database needs FORMER_SECRET_KEYS any more.`,
  );
}
