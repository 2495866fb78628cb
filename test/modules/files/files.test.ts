import { Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { DAY } from '../../../src/platform/clock.js';
import { sharedApp, startApp } from '../../support/app.js';
import { ERRORS, problems } from '../../support/client.js';
import { picture, post, uploadPicture } from '../../support/images.js';

const t = sharedApp();
const download = async (url: string) => Buffer.from(await (await t.stranger.fetch(url)).arrayBuffer());
const statusOf = async ({ url }) => (await t.stranger.fetch(url)).status;
const setAvatar = (client, source: string, id = client.id) =>
  client.ask(`mutation { setAvatar(id: "${id}", ${source}) { user { avatarUrl } ${ERRORS} } }`);

function form(...files: Buffer[]) {
  const body = new FormData();
  body.append('note', 'a field');
  for (const file of files) body.append('file', new Blob([file], { type: 'text/html' }), '../x.html');
  return body;
}

describe('uploading', () => {
  test.each([
    ['jpeg', 'jpeg'],
    ['png', 'png'],
    ['webp', 'webp'],
    ['gif', 'webp'],
    ['avif', 'webp'],
  ])('%s is stored as %s, raw or in a form', async (input, output) => {
    const bytes = await picture().toFormat(input).toBuffer();
    for (const [body, init] of [[bytes], [bytes, { headers: { 'content-type': 'application/json' } }], [form(bytes)]]) {
      const { status, id, url } = await post(t.admin, body, init);
      expect([status, url]).toEqual([201, `/files/${id}`]);
      expect(await sharp(await download(url)).metadata()).toMatchObject({ format: output, width: 40, height: 20 });
    }
  });

  test('a photo is turned upright, bounded, and stripped of its place', async () => {
    const exif = { IFD0: { Copyright: 'Quillfeather' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '47/1 22/1 0/1' } };
    const photo = await picture(3000, 300).withExif(exif).withMetadata({ orientation: 6 }).jpeg().toBuffer();
    expect(photo.includes('Quillfeather')).toBe(true);
    const { url } = await post(t.admin, photo);
    const [full, thumbnail] = await Promise.all(
      [url, `${url}?size=thumbnail`].map(async (each) => sharp(await download(each)).metadata()),
    );
    expect([full.width, full.height, full.exif, full.orientation]).toEqual([205, 2048, undefined, undefined]);
    expect([thumbnail.height, thumbnail.exif]).toEqual([256, undefined]);
  });

  test.each(['jpeg', 'png', 'webp', 'gif', 'avif'])('a truncated %s is refused', async (format) => {
    const bytes = await picture(120, 120).toFormat(format).toBuffer();
    expect(await post(t.admin, bytes.subarray(0, bytes.length * 0.7))).toMatchObject({
      status: 400,
      message: expect.stringContaining('cut off'),
    });
  });

  const jpegStart = Buffer.from('ffd8ffe0', 'hex');
  const oversized = Buffer.concat([jpegStart], 8 * 1024 * 1024 + 1);

  test.each([
    ['SVG', () => '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>', 415, 'SVG'],
    ['HEIC', () => Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'latin1'), 415, 'HEIC'],
    ['text', () => 'x'.repeat(2_000_000), 415, 'not a JPEG'],
    ['nothing', () => undefined, 415, 'not a JPEG'],
    [
      'too many pixels',
      () =>
        sharp({ create: { width: 8000, height: 7000, channels: 3, background: 'red' } })
          .png()
          .toBuffer(),
      413,
      'megapixels',
    ],
    ['too many bytes', () => Buffer.concat([oversized, oversized]), 413, '8 MB'],
    ['too many bytes in a form', () => form(oversized), 413, '8 MB'],
    ['too many bytes of unknown length', () => Readable.from([oversized, oversized]), 413, '8 MB'],
    ['a form without a file', () => form(), 400, 'exactly one'],
    ['a form with two', () => form(jpegStart, jpegStart), 400, 'exactly one'],
  ])('%s is refused with its cause', async (_, make, status, cause) => {
    expect(await post(t.admin, await make(), { duplex: 'half' })).toMatchObject({
      status,
      message: expect.stringContaining(cause),
    });
  });

  test('needs a user, within a quota', async () => {
    expect((await uploadPicture(t.stranger)).status).toBe(401);
    const { admin } = await startApp({ FILE_QUOTA_MB: '1' });
    const large = await picture(400, 400).png().toBuffer();
    const results = await Promise.all([1, 2, 3].map(() => post(admin, large)));
    expect(results.map(({ status }) => status).sort()).toEqual([201, 413, 413]);
  });
});

test('a file is public, cached, and served by every instance', async () => {
  const { url } = await uploadPicture(t.admin);
  const { stranger } = await startApp({ DATABASE_URL: t.DATABASE_URL });
  const headers = Object.fromEntries((await stranger.fetch(url)).headers);
  expect(headers).toMatchObject({
    'content-type': 'image/png',
    'x-content-type-options': 'nosniff',
    'content-security-policy': "default-src 'none';sandbox",
    'cross-origin-resource-policy': 'cross-origin',
    'cache-control': expect.stringContaining('immutable'),
  });
  const again = { headers: { 'if-none-match': headers.etag } };
  const paths = [url, `${url}?size=thumbnail`, `${url}?size=huge`, '/files/nothing'];
  expect(await Promise.all(paths.map(async (path) => (await stranger.fetch(path, again)).status))).toEqual([
    304, 200, 400, 404,
  ]);
});

describe('avatars', () => {
  test('are user changes, and a replaced upload goes', async () => {
    const me = await t.stranger.signUp();
    const changes = me.watch({ userId: me.id, after: await me.changeCursor() });
    const file = await uploadPicture(me);
    await setAvatar(me, `imageId: "${file.id}"`);
    await setAvatar(me, 'url: "https://example.com/me.png"');
    await me.must(`mutation { clearAvatar(id: "${me.id}") { ${ERRORS} } }`);
    expect(await changes.take(3)).toMatchObject(
      [file.url, 'https://example.com/me.png', null].map((avatarUrl) => ({
        changedFields: ['avatarUrl'],
        user: { avatarUrl },
      })),
    );
    expect(await statusOf(file)).toBe(404);
  });

  test("come only from one's own upload or an https URL", async () => {
    const [me, foreign] = [await t.stranger.signUp(), await uploadPicture(t.admin)];
    expect(problems(await setAvatar(me, `imageId: "${foreign.id}"`))).toEqual(['imageId NOT_FOUND']);
    for (const url of ['http://example.com/a.png', 'javascript:alert(1)', foreign.url, '']) {
      expect(problems(await setAvatar(me, `url: "${url}"`))).toEqual(['url INVALID']);
    }
  });

  test('go with an erased user, whoever uploaded them', async () => {
    const me = await t.stranger.signUp();
    const [own, given] = [await uploadPicture(me), await uploadPicture(t.admin)];
    await setAvatar(t.admin, `imageId: "${given.id}"`, me.id);
    await t.admin.must(`mutation { eraseUser(id: "${me.id}") { ${ERRORS} } }`);
    expect(await Promise.all([own, given].map(statusOf))).toEqual([404, 404]);
  });
});

test('an upload that is not attached within a day is removed', async () => {
  const { admin, app, advanceClock, sql } = await startApp({ PUBLIC_URL: 'https://users.example.com/' });
  const [kept] = [await uploadPicture(admin), await uploadPicture(admin)];
  expect((await setAvatar(admin, `imageId: "${kept.id}"`)).user.avatarUrl).toBe(
    `https://users.example.com/files/${kept.id}`,
  );
  advanceClock(DAY + 1000);
  await app.housekeeping.run();
  expect([...(await sql`select id from files`)]).toEqual([{ id: kept.id }]);
});
