import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';

const read = (path: string) => readFileSync(`examples/food-shop/${path}`, 'utf8');

function patched(text: string, diff: string) {
  for (const hunk of diff.split('@@\n')) {
    const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map(
      (other) => `\n${hunk.replace(other, '').replace(/^./gm, '')}`,
    );
    expect([before, text.split(before).length - 1]).toEqual([before, 1]);
    text = text.replace(before, () => after);
  }
  return text;
}

/** Does what a reader would. A block of code belongs to the file that the sentence before it ends with. */
function filesAfterEachStep() {
  const files: Record<string, string> = {};
  return readFileSync('docs/tutorial.md', 'utf8')
    .split('\n## ')
    .map((step) => {
      for (const [, path, language, code] of step.matchAll(/(?:`([\w./-]+)`:\n\n)?```(\w+)\n(.*?)```/gs)) {
        if (language !== 'sh') files[path] = language === 'diff' ? patched(files[path], code) : code;
        else for (const [, from, to] of code.matchAll(/^cp \S+\/food-shop\/(\S+) (\S+)$/gm)) files[to] = read(from);
      }
      return { ...files };
    });
}

test('the tutorial ends with the very files of the example', () => {
  const paths = ['index.html', 'tsconfig.json', ...readdirSync('examples/food-shop/src').map((name) => `src/${name}`)];
  expect(filesAfterEachStep().at(-1)).toEqual(Object.fromEntries(paths.map((path) => [path, read(path)])));
});

test('no step of the tutorial imports a file of a later step', () => {
  for (const files of filesAfterEachStep()) {
    const imported = Object.values(files).flatMap((code) => code.match(/(?<=from '\.\/)[\w-]+/g) ?? []);
    expect(imported.filter((name) => !files[`src/${name}.ts`] && !files[`src/${name}.tsx`])).toEqual([]);
  }
});

test('the login takes ten lines or fewer, with its imports and the provider', () => {
  const provider = read('src/main.tsx').match(/^.*Rollcall.*$/gim);
  const login = read('src/login.tsx').match(/^.*\S.*$/gm);
  expect(provider.length + login.length).toBeLessThanOrEqual(10);
});
