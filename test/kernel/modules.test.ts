import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { is } from 'drizzle-orm';
import { getTableConfig, PgTable } from 'drizzle-orm/pg-core';
import { MODULES } from '../../src/app.js';
import { ModuleList } from '../../src/kernel/module-list.js';
import { defineModule } from '../../src/kernel/module.js';
import { users } from '../../src/modules/users/users.table.js';
import { sharedApp, startApp } from '../support/app.js';
import { MODULE_NAMES } from '../support/module-files.js';

const t = sharedApp();

async function refersToUsers(name: string) {
  const files = readdirSync(`src/modules/${name}`, { recursive: true }) as string[];
  const exported = [];
  for (const file of files.filter((each) => each.endsWith('.table.ts')))
    exported.push(...Object.values(await import(`../../src/modules/${name}/${file}`)));
  return exported
    .filter((each) => is(each, PgTable))
    .flatMap((table) => getTableConfig(table).foreignKeys)
    .some((key) => key.reference().foreignTable === users);
}

test('every folder of a module has its line in app.ts', () => {
  expect(MODULE_NAMES.toSorted()).toEqual(readdirSync('src/modules').sort());
  expect(MODULES.modules).toHaveLength(MODULE_NAMES.length);
});

test('a module with a table that refers to users adds to personalData', async () => {
  const addsData = {};
  for (const [index, name] of MODULE_NAMES.entries())
    if (await refersToUsers(name)) addsData[name] = t.app.parts[index].personalData?.length > 0;
  expect(addsData).toHaveProperty('foods', true);
  expect(Object.keys(addsData).filter((name) => !addsData[name])).toEqual([]);
});

test('a module that is left out takes its schema, routes, workers, settings and permissions with it', async () => {
  const kept = MODULES.modules.filter((_, index) => !['webhooks', 'files', 'foods'].includes(MODULE_NAMES[index]));
  const smaller = await startApp({}, 0, new ModuleList(kept) as typeof MODULES);

  const traces = async ({ admin, app }) => {
    const { types } = await admin.ask('{ __schema { types { name enumValues { name } } } }');
    const names = types.flatMap(({ name, enumValues }) => [name, ...(enumValues ?? []).map((value) => value.name)]);
    return {
      type: names.includes('Food'),
      auditAction: names.includes('WEBHOOK_CREATED'),
      route: (await admin.fetch('/files', { method: 'POST' })).status !== 404,
      worker: app.workers.some((worker) => worker.constructor.name === 'Dispatcher'),
      setting: 'FOODS_PER_USER' in app.settings,
      permission: app.declared.permissions.some(({ name }) => name === 'foods:manage'),
      personalData: 'foods' in JSON.parse(await admin.ask('{ personalData }')),
    };
  };
  expect(Object.entries(await traces(t)).filter(([, isThere]) => !isThere)).toEqual([]);
  expect(Object.entries(await traces(smaller)).filter(([, isThere]) => isThere)).toEqual([]);
  expect((await smaller.stranger.signUp()).id).toBeDefined();
});

test('two modules cannot give a service the same name', () => {
  const clashing = defineModule({ create: () => ({ services: { clock: 'mine' } }) });
  expect(() => new ModuleList([clashing]).create(t.app)).toThrow('Two modules have a service called clock');
});
