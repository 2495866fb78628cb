import { Redis } from 'ioredis';
import { Countries } from '../auth/sign-up/countries.js';
import { loadTariff } from '../delivery/tariff-file.js';
import { migrationStatus } from '../platform/database/migrate.js';
import { Mailer } from '../platform/mailer.js';
import { openDatabase } from '../platform/platform.js';
import { tlsCredentials } from '../server/tls.js';
import { declaredUrls } from '../webhooks/declared-webhooks.js';
import { describeFailure } from './failure.js';
import { printable, report, type JsonFlag } from './output.js';
import { withContext, type CommandContext } from './with-app.js';

interface Check {
  name: string;
  ok: boolean;
  detail: string;
}

const CHECKS: Record<string, (context: CommandContext) => string | Promise<string>> = {
  settings({ settings, log }) {
    loadTariff(settings.TARIFF_FILE);
    tlsCredentials(settings);
    declaredUrls(settings);
    new Countries({ settings, log, clock: Date.now });
    return settings.isProduction ? 'valid for production' : 'valid for development';
  },
  async postgres({ settings, log, teardown }) {
    const { database } = await openDatabase(settings, log, teardown);
    return `answers; ${(await migrationStatus(database.driver, database.schema)).pending.length} migrations pending`;
  },
  async redis({ settings: { REDIS_URL } }) {
    if (REDIS_URL === undefined) return 'not set up';
    const redis = new Redis(REDIS_URL, { connectTimeout: 3000, commandTimeout: 3000, retryStrategy: (): null => null });
    await new Promise((resolve, reject) =>
      redis
        .once('ready', resolve)
        .on('error', reject)
        .once('end', () => reject(new Error('No answer'))),
    ).finally(() => redis.disconnect());
    return 'answers';
  },
  async smtp({ settings, log }) {
    await new Mailer(settings, log).verify();
    return settings.SMTP_URL === undefined ? 'not set up' : 'answers';
  },
};

export async function checkConfiguration(flags: JsonFlag): Promise<void> {
  const checks: Check[] = [];
  await withContext(async (context) => {
    for (const [name, check] of Object.entries(CHECKS)) {
      try {
        checks.push({ name, ok: true, detail: await check(context) });
      } catch (error) {
        checks.push({ name, ok: false, detail: error instanceof Error ? error.message : String(error) });
      }
    }
  }).catch((error: unknown) => checks.push({ name: 'settings', ok: false, detail: describeFailure(error).message }));

  const ok = checks.every((check) => check.ok);
  const lines = checks.map(
    (check) =>
      `${check.ok ? 'ok    ' : 'FAILED'}  ${check.name.padEnd(8)}  ${check.detail.split('\n').map(printable).join('\n')}`,
  );
  report(flags, { ok, checks }, lines.join('\n'));
  if (!ok) process.exitCode = 1;
}
