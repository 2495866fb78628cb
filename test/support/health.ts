import { expect } from '@jest/globals';
import { TEST_SETTINGS } from './app.js';
import { temporaryFolder } from './database.js';
import { eventually } from './eventually.js';
import { runRollcall } from './process.js';

export async function healthOf({ opsUrl }) {
  const response = await fetch(`${opsUrl}/readyz`);
  return { code: response.status, ...(await response.json()) };
}

export const becomes = (instance, expected) =>
  eventually(async () => expect(await healthOf(instance)).toMatchObject(expected));

/** What `rollcall config check` finds wrong, by the name of the check. */
export async function configFaults(env: object, cwd = temporaryFolder()) {
  const { code, stdout, stderr } = await runRollcall(['config', 'check', '--json'], {
    cwd,
    env: { ...TEST_SETTINGS, ...env },
  });
  const failed = JSON.parse(stdout).checks.filter(({ ok }) => !ok);
  expect(code).toBe(failed.length > 0 ? 1 : 0);
  expect(stdout + stderr).not.toMatch(/hunter2|(\\n|\n) +at /);
  return Object.fromEntries(failed.map(({ name, detail }) => [name, detail]));
}
