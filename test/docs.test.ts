import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'dotenv';
import { MODULES } from '../src/app.js';
import { createProgram } from '../src/cli/program.js';
import { LIMITS } from '../src/server/limits/limits.js';
import { createGroup, createRole } from './support/access.js';
import { startApp } from './support/app.js';
import { uploadPicture } from './support/images.js';
import { createWebhook, startReceiver } from './support/receiver.js';

const read = (path: string) => readFileSync(path, 'utf8');
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  'examples/food-shop/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examplesIn = (page: string) => [...read(page).matchAll(/```graphql\n(.*?)```/gs)].map(([, example]) => example);
const rowsIn = (page: string) =>
  read(page)
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) =>
      line
        .split('|')
        .slice(1)
        .map((cell) => cell.trim()),
    );

test.each(PAGES.filter((page) => examplesIn(page).length > 0))('every GraphQL example in %s runs', async (page) => {
  const { admin } = await startApp({ WEBHOOK_ALLOW_PRIVATE: 'true', PUBLIC_DIRECTORY: 'everyone' });
  const { url } = await startReceiver();
  const variables = {
    after: await admin.changeCursor(),
    userId: (await admin.createUser({ country: 'CH' })).id,
    groupId: await createGroup(admin),
    roleId: await createRole(admin, []),
    imageId: (await uploadPicture(admin)).id,
    webhookId: (await createWebhook(admin, { url })).webhook.id,
    url,
    refreshToken: admin.tokens.refreshToken,
  };
  for (const example of examplesIn(page)) {
    if (example.startsWith('subscription')) {
      let result;
      void admin
        .socket()
        .run(example, variables)
        .next()
        .then(
          (first) => (result = first ?? { errors: 'no result' }),
          (errors) => (result = { errors }),
        );
      while (!result) await admin.createUser({ country: 'CH' });
      expect(result).not.toHaveProperty('errors');
    } else {
      const { data, errors } = await admin.request(example, variables);
      expect([example, errors, Object.values(data ?? {}).flatMap((payload) => payload?.userErrors ?? [])]).toEqual([
        example,
        undefined,
        [],
      ]);
    }
  }
});

test('the settings page has every setting, with its real default', () => {
  const rows = rowsIn('docs/settings.md').map(([name, fallback]) => [
    name.replaceAll('`', ''),
    /^`(.*)`$/.exec(fallback)?.[1],
  ]);
  expect(rows.map(([name]) => name).sort()).toEqual(Object.keys(MODULES.settingTypes).sort());
  const defaults = MODULES.readSettings({});
  expect(MODULES.readSettings(Object.fromEntries(rows))).toEqual(defaults);
  expect(rows.filter(([name, fallback]) => fallback === undefined && [defaults[name] ?? []].flat().length > 0)).toEqual(
    [],
  );
});

test('.env.example names real settings, with values that they take', () => {
  const variables = parse(read('.env.example').replace(/^# (?=[A-Z_]+=)/gm, ''));
  expect(Object.keys(variables).filter((name) => !(name in MODULES.settingTypes))).toEqual(['POSTGRES_PASSWORD']);
  expect(() => MODULES.readSettings(variables)).not.toThrow();
});

test('the limits page has the numbers of the code', () => {
  const documented = Object.fromEntries(
    rowsIn('docs/limits.md').map(([name, value]) => [name.replaceAll('`', ''), value.replaceAll(',', '')]),
  );
  expect(documented).toMatchObject(
    Object.fromEntries(Object.entries(LIMITS).map(([name, value]) => [name, String(value)])),
  );
  for (const { tries, minutes } of MODULES.declared.rateLimits)
    expect(read('docs/limits.md')).toContain(`${tries} in ${minutes} min`);
});

test('the errors page has every top-level code, and the command page every command and flag', () => {
  const codes = /ApiErrorCode =([^;]*)/.exec(read('src/platform/errors.ts'))[1].match(/[A-Z_]+/g);
  expect(codes.filter((code) => !read('docs/errors.md').includes(`\`${code}\``))).toEqual([]);
  const wordsOf = (command) => [
    command.name(),
    ...command.options.map(({ long }) => long),
    ...command.commands.flatMap(wordsOf),
  ];
  const manual = read('docs/cli.md') + read('docs/import-export.md');
  expect(wordsOf(createProgram()).filter((word) => !manual.includes(word))).toEqual([]);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/]\((?!https?:)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
