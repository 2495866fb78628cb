import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { negotiateLanguage } from '../../src/platform/messages/languages.js';
import { startApp } from '../support/app.js';
import { startSmtp } from '../support/smtp.js';

test.each([
  ['de-CH', 'de'],
  ['es, fr;q=0.5, en;q=0.4', 'fr'],
  ['en;q=0.1, ZH-Hans-CN', 'zh'],
  ['zh_CN', 'zh'],
  ['it;q=0, *', 'en'],
  ['*', 'it'],
  ['ja', 'it'],
  [';;;q=', 'it'],
  [undefined, 'it'],
])('Accept-Language: %s gives %s where the default is Italian', (header, language) => {
  expect(negotiateLanguage(header, 'it')).toBe(language);
});

const files = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.messages.ts'));
const catalogues = await Promise.all(files.map((path) => import(`../../src/${path}`)));
const messages = catalogues
  .flatMap((exports) => Object.values(exports).flatMap((catalogue) => Object.values(catalogue)))
  .map((entry) => (typeof entry === 'function' ? entry('<a>', '<b>') : entry));

test.each(['de', 'fr', 'it', 'zh'])('every %s message is translated, and keeps its values', (language) => {
  const [english, translated] = ['en', language].map((each) => messages.map((message) => message[each]));
  const valuesIn = (text: string) => text.match(/<[ab]>|[A-Z]+_[A-Z_]+/g)?.sort();
  expect(english).toContain('A value is required.');
  expect(translated.filter((text) => english.includes(text))).toEqual([]);
  expect(translated.map(valuesIn)).toEqual(english.map(valuesIn));
});

test("errors and mails follow the caller's language, and codes do not", async () => {
  const smtp = await startSmtp();
  const { stranger } = await startApp({ DEFAULT_LANGUAGE: 'it', SMTP_URL: smtp.SMTP_URL });
  const chinese = stranger.with({ headers: { 'accept-language': 'zh-CN,zh;q=0.9' } });
  expect((await chinese.trySignUp({ email: '' })).userErrors).toEqual([
    { code: 'INVALID', field: 'email', message: '此项为必填项。' },
  ]);
  expect((await (await chinese.fetch('/files/none')).json()).errors[0].message).toBe('该文件不存在。');
  await smtp.take((await chinese.signUp()).user.email, '确认您的邮箱地址');

  const { errors } = await stranger.watch({}, stranger.socket({ acceptLanguage: 'de' })).failure();
  expect(errors).toMatchObject([
    { message: expect.stringMatching(/^Melden Sie/), extensions: { code: 'UNAUTHENTICATED' } },
  ]);
  expect((await stranger.request('{ changeCursor }')).errors[0].message).toMatch(/^Accedi/);
});
