import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { OnConflict } from '../../../src/modules/transfer/conflicts.js';
import { exportUsers } from '../../../src/modules/transfer/export.js';
import { readMigrations } from '../../../src/platform/database/migrations.js';
import { startApp } from '../../support/app.js';
import { allChanges } from '../../support/changes.js';
import { ERRORS } from '../../support/client.js';
import { uploadPicture } from '../../support/images.js';
import { importText } from '../../support/transfer.js';

async function exported({ app }) {
  const output = new PassThrough();
  const options = { format: 'jsonl', signal: new AbortController().signal } as const;
  return (await Promise.all([text(output), exportUsers(app, output, options)]))[0];
}

/** The administrator's avatar, from every place that shows it. */
async function avatarUrlsOf(t) {
  const { admin, stranger } = t;
  const snapshot = (await (await admin.fetch('/snapshot')).text()).split('\n');
  const changes = await allChanges(admin, { types: ['USER_UPDATED'] });
  return new Set([
    (await admin.ask('{ me { avatarUrl } }')).avatarUrl,
    (await admin.ask('{ users { nodes { avatarUrl } } }')).nodes[0].avatarUrl,
    (await stranger.ask(`{ publicUser(id: "${admin.id}") { avatarUrl } }`)).avatarUrl,
    JSON.parse(await admin.ask('{ personalData }')).user.avatarUrl,
    JSON.parse(snapshot[1]).rows[0].avatar_url,
    JSON.parse(await exported(t)).avatarUrl,
    changes.at(-1).user.avatarUrl,
  ]);
}

test("an uploaded avatar follows PUBLIC_URL wherever it is shown, and another site's does not", async () => {
  const plain = await startApp();
  const named = await startApp({ DATABASE_URL: plain.DATABASE_URL, PUBLIC_URL: 'https://users.example.com/api/' });
  const setAvatar = ({ admin }, source: string) =>
    admin.must(`mutation { setAvatar(id: "${admin.id}", ${source}) { ${ERRORS} } }`);

  for (const uploader of [plain, named]) {
    const { id } = await uploadPicture(uploader.admin);
    await setAvatar(uploader, `imageId: "${id}"`);
    expect(await importText(named, await exported(named), { onConflict: OnConflict.UPDATE })).toMatchObject({
      skipped: 1,
    });
    expect(await avatarUrlsOf(plain)).toEqual(new Set([`/files/${id}`]));
    expect(await avatarUrlsOf(named)).toEqual(new Set([`https://users.example.com/api/files/${id}`]));
  }

  // As release 0.1.0 stored it.
  const shown = await avatarUrlsOf(named);
  await plain.sql`update users set avatar_url = 'https://former.example.com' || avatar_url`;
  const statements = readMigrations().flatMap((migration) => migration.statements);
  await plain.sql.unsafe(statements.find((statement) => statement.includes('UPDATE users SET avatar_url')));
  expect(await avatarUrlsOf(named)).toEqual(shown);

  const url = 'https://pictures.example.com/files/a.png';
  await setAvatar(named, `url: "${url}"`);
  expect(await avatarUrlsOf(named)).toEqual(new Set([url]));
});
