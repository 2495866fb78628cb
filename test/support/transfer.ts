import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OnConflict } from '../../src/modules/transfer/conflicts.js';
import { FileImport } from '../../src/modules/transfer/file/file-import.js';
import type { TestApp } from './app.js';
import { USER } from './client.js';
import { temporaryFolder } from './database.js';

/** Does what `rollcall import` does, without the time that a new process takes. */
export async function importText({ app }: TestApp, content: string | Buffer, options = {}) {
  const path = join(temporaryFolder(), 'users');
  writeFileSync(path, content);
  const [notices, problems] = [new Set<string>(), [] as string[]];
  const defaults = { onConflict: OnConflict.SKIP, map: [], signal: new AbortController().signal };
  const summary = await new FileImport(
    app,
    { ...defaults, rejectsPath: (extension) => `${path}.rejects.${extension}`, ...options },
    {
      notice: (text) => notices.add(text),
      invalid: (line, field, reason) => problems.push(`${line} ${field}: ${reason}`),
      progress: () => undefined,
    },
  ).run(path);
  return { ...summary, notices: [...notices].join('\n'), problems };
}

/** Everyone but the administrator, by email. */
export async function importedUsers({ admin }: TestApp) {
  const { nodes } = await admin.ask(
    `{ users(first: 100, includeDeleted: true, orderBy: {field: EMAIL}) { nodes { ${USER} } } }`,
  );
  return nodes.filter(({ id }) => id !== admin.id);
}

export function removeImported({ sql, admin }: TestApp) {
  return sql`delete from users where id <> ${admin.id}`;
}
