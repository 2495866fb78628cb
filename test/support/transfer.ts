import { writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SYSTEM } from '../../src/kernel/actor.js';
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
  const summary = await new FileImport(
    app,
    { onConflict: OnConflict.SKIP, map: [], ...options },
    {
      actor: () => SYSTEM,
      signal: new AbortController().signal,
      workbookMegabytes: options.workbookMegabytes,
      notice: ({ en }) => notices.add(en),
      invalid: (line, found) => problems.push(...found.map(({ field, text }) => `${line} ${field}: ${text.en}`)),
      progress: () => undefined,
      saveRejects: (extension, rows) =>
        writeFile(`${path}.rejects.${extension}`, rows).then(() => `${path}.rejects.${extension}`),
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
