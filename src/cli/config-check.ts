import { getTableName } from 'drizzle-orm';
import { MODULES } from '../app.js';
import { hasAdministrator } from '../modules/access/held-rights.js';
import { Mailer } from '../modules/mail/transport/mailer.js';
import { TLS_WARNING } from '../modules/mail/transport/smtp-tls.js';
import { checkRoomForProcesses } from '../platform/database/connection-room.js';
import { migrationStatus } from '../platform/database/migrate.js';
import { tablesOf } from '../platform/database/own-objects.js';
import { rehearseMigration } from '../platform/database/rehearse-migration.js';
import { countUnderFormerKeys } from '../platform/database/sealed-columns.js';
import { SetupError } from '../platform/errors.js';
import { beganAsFirstRelease } from '../platform/installation.table.js';
import { openDatabase, secretBoxOf } from '../platform/platform.js';
import { Redis } from '../platform/redis.js';
import { misspeltSettings } from '../platform/settings/misspelt.js';
import { checkPorts } from '../server/listening.js';
import { tlsCredentials } from '../server/tls.js';
import { describeFailure } from './failure.js';
import { checkAdministratorSettings } from './first-administrator.js';
import { printable, report, type JsonFlag } from './output.js';
import { loadEnvironment } from './variables.js';
import { withContext, type CommandContext } from './with-app.js';

interface Check {
  name: string;
  ok: boolean;
  detail: string;
}

/** What one check finds out for a later one. */
interface Findings {
  isUpgraded: boolean;
}

async function checkSettings({ settings, log }: CommandContext): Promise<string> {
  const misspelt = misspeltSettings(loadEnvironment(), MODULES.settingTypes);
  if (misspelt.length > 0) throw new SetupError(misspelt.join('\n'));
  tlsCredentials(settings);
  for (const module of MODULES.modules) module.checkSettings?.(settings, log, MODULES.declared);
  // On any port, since Rollcall itself may be running on the real ones.
  await checkPorts({ ...settings, PORT: 0, OPS_PORT: 0 });
  const verdict = settings.isProduction ? 'valid for production' : 'valid for development';
  return checkPorts(settings).then(
    () => verdict,
    (error: unknown) => `${verdict}. ${describeFailure(error).message}`,
  );
}

async function checkPostgres({ settings, log, teardown }: CommandContext, findings: Findings): Promise<string> {
  const { database } = await openDatabase(settings, log, teardown);
  const { driver, orm, schema, writes } = database;
  await checkRoomForProcesses(driver, settings);
  const { applied, pending } = await migrationStatus(driver, schema);
  if (writes.refusal !== undefined) throw new SetupError(writes.refusal);
  if (pending.length > 0) await rehearseMigration(database, applied);

  const tables = tablesOf(applied);
  const isNew = applied.length === 0;
  findings.isUpgraded = !isNew && (!tables.includes('installation') || (await beganAsFirstRelease(orm)));
  if (isNew || !(await hasAdministrator(orm))) checkAdministratorSettings(settings);

  const columns = MODULES.declared.sealedColumns.filter(({ secret }) => tables.includes(getTableName(secret.table)));
  const stale = await countUnderFormerKeys(driver, await secretBoxOf(settings), columns);
  return `answers; ${pending.length} migrations pending${stale > 0 ? `; ${stale} secrets wait for \`rollcall db reencrypt\`` : ''}`;
}

async function checkRedis({ settings: { REDIS_URL }, log, teardown }: CommandContext): Promise<string> {
  if (REDIS_URL === undefined) return 'not set up';
  const redis = new Redis(REDIS_URL, log);
  teardown.add(() => redis.stop());
  await redis.verify();
  return 'answers';
}

async function checkSmtp({ settings, log }: CommandContext, { isUpgraded }: Findings): Promise<string> {
  if (settings.SMTP_URL === undefined) return 'not set up';
  const mailer = new Mailer(settings, log, isUpgraded);
  await mailer.verify(settings.ADMIN_EMAIL);
  return mailer.tlsPolicy === 'tolerated' ? `answers. ${TLS_WARNING}` : 'answers';
}

const CHECKS = { settings: checkSettings, postgres: checkPostgres, redis: checkRedis, smtp: checkSmtp };

export async function checkConfiguration(flags: JsonFlag): Promise<void> {
  const checks: Check[] = [];
  const fail = (name: string, error: unknown): number =>
    checks.push({ name, ok: false, detail: describeFailure(error).message });
  await withContext(async (context) => {
    const findings = { isUpgraded: false };
    for (const [name, check] of Object.entries(CHECKS)) {
      await check(context, findings).then(
        (detail) => checks.push({ name, ok: true, detail }),
        (error: unknown) => fail(name, error),
      );
    }
  }).catch((error: unknown) => fail('settings', error));

  const ok = checks.every((check) => check.ok);
  const lines = checks.map(
    (check) =>
      `${check.ok ? 'ok    ' : 'FAILED'}  ${check.name.padEnd(8)}  ${check.detail.split('\n').map(printable).join('\n')}`,
  );
  report(flags, { ok, checks }, lines.join('\n'));
  if (!ok) process.exitCode = 1;
}
