import 'reflect-metadata';
import { beforeAll } from '@jest/globals';
import { MODULES } from '../../src/app.js';
import { bringUp } from '../../src/cli/bring-up.js';
import { createLog } from '../../src/platform/log.js';
import { openPlatform } from '../../src/platform/platform.js';
import { Teardown } from '../../src/platform/teardown.js';
import { cleanUp } from './cleanup.js';
import { ADMIN, Client } from './client.js';
import { connect, createDatabase, temporaryFolder } from './database.js';

export const TEST_SETTINGS = {
  ...ADMIN,
  PORT: '0',
  OPS_PORT: '0',
  BCRYPT_COST: '4',
  SECRET_KEY: 'a key for the tests and for nothing else',
  LOG_FORMAT: 'json',
  RATE_LIMITS: 'off',
};

/** A whole server in this process, on a database of its own unless the settings name one. */
export async function startApp(environment: Record<string, string> = {}, clockOffset = 0, modules = MODULES) {
  const DATABASE_URL = environment.DATABASE_URL ?? (await createDatabase());
  const settings = modules.readSettings({
    ...TEST_SETTINGS,
    DATA_DIR: temporaryFolder(),
    DATABASE_URL,
    ...environment,
  });
  const logs: string[] = [];

  const teardown = new Teardown();
  cleanUp(() => teardown.run());
  const log = createLog(settings, { write: (line) => logs.push(line) });
  const app = modules.create(await openPlatform(settings, log, () => Date.now() + clockOffset, teardown));
  const server = await bringUp(app, teardown);

  const stranger = new Client(server.url);
  return {
    ...server,
    app,
    logs,
    stranger,
    admin: await stranger.login(settings.ADMIN_EMAIL, settings.ADMIN_PASSWORD),
    DATABASE_URL,
    sql: connect(DATABASE_URL),
    advanceClock: (milliseconds: number) => void (clockOffset += milliseconds),
    stop: () => teardown.run(),
  };
}

export type TestApp = Awaited<ReturnType<typeof startApp>>;

/** One server for a whole file, whose tests keep out of each other's way by making their own users. */
export function sharedApp(environment: Record<string, string> = {}) {
  const shared = {} as TestApp;
  beforeAll(async () => {
    Object.assign(shared, await startApp(environment));
  });
  return shared;
}
