import { existsSync, readFileSync } from 'node:fs';

/** The folders of the modules in app.ts, in its order. */
export const MODULE_NAMES = [...readFileSync('src/app.ts', 'utf8').matchAll(/'\.\/modules\/([^/]+)\//g)].map(
  ([, name]) => name,
);

/** The exports of `test/modules/<module>/<file>.ts`, for each module that has such a file. */
export async function importFromEachModule(file: string) {
  const found = [];
  for (const name of MODULE_NAMES)
    if (existsSync(`test/modules/${name}/${file}.ts`)) found.push(await import(`../modules/${name}/${file}.js`));
  return found;
}
