import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { MODULES } from '../../../src/app.js';
import { MailWriter } from '../../../src/modules/mail/writing/mail-writer.js';
import { untranslated } from '../../../src/platform/messages/message.js';
import { attempt, startAppWithMail } from '../../support/account.js';
import { startApp } from '../../support/app.js';
import { createDatabase, temporaryFolder } from '../../support/database.js';
import { configFaults } from '../../support/health.js';

function folderWith(files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

const linksIn = (html: string) => [...new Set([...html.matchAll(/href="(.*?)"/g)].map(([, url]) => url))];
const speaking = (client, language: string) => client.with({ headers: { 'accept-language': language } });

describe('through SMTP', () => {
  let t;
  beforeAll(async () => {
    t = await startAppWithMail({
      APP_NAME: 'Tom & <Jerry>',
      APP_LOGO_URL: 'https://app.example.com/logo.png',
      APP_COLOR: '#FFD500',
      EMAIL_VERIFICATION_URL: 'https://app.example.com/verify?from=mail',
      MAIL_TEMPLATES_DIR: folderWith({
        'password-reset.it.subject': 'Password di {{appName}}\n',
        'password-reset.it.txt': '\ufeffCiao!\r\n\r\n{{link}}\r\n',
        '.DS_Store': '',
      }),
    });
  });

  test('a mail has both parts, with the same links, and the look of the app', async () => {
    const { user } = await t.stranger.signUp();
    const { text, html, token } = await t.smtp.take(user.email, 'Confirm');
    const links = [
      `https://app.example.com/verify?from=mail&token=${token}`,
      `http://localhost:${new URL(t.url).port}/account/release-email?token=${token}`,
    ];
    expect(text.match(/^http.*/gm)).toEqual(links);
    expect(linksIn(html)).toEqual(links.map((link) => link.replace('&', '&amp;')));
    expect(text).toContain('Tom & <Jerry>');
    expect(html).toContain('<img src="https://app.example.com/logo.png" alt="Tom &amp; &lt;Jerry&gt;"');
    expect(html).toMatch(/bgcolor="#ffd500".*\n.*color:#000000.*>Confirm address</);
  });

  test("a mail is in its recipient's language, whoever caused it", async () => {
    const me = await speaking(t.stranger, 'de-CH').signUp();
    const { email } = me.user;
    expect((await t.smtp.take(email, 'Bestätigen')).html).toContain('<html lang="de">');

    await t.stranger.login(email);
    await attempt(speaking(t.stranger, 'zh'), `requestPasswordReset(email: "${email.toUpperCase()}")`);
    await t.smtp.take(email, 'Setzen Sie');

    await attempt(speaking(me, 'en'), 'requestEmailVerification');
    await t.smtp.take(email, 'Confirm');

    const french = await speaking(t.stranger, 'fr').login(email);
    expect(JSON.parse(await french.ask('{ personalData }')).mailLanguage).toBe('fr');
    await attempt(speaking(t.admin, 'it'), `setUserPassword(id: "${me.id}", password: "the second one")`);
    await t.smtp.take(email, 'nouveau mot de passe');
  });

  test("a template rewords one language, in both parts; an unknown recipient gets the request's", async () => {
    const { email } = await t.admin.createUser();
    await attempt(speaking(t.stranger, 'it'), `requestPasswordReset(email: "${email}")`);
    const { subject, text, html, token } = await t.smtp.take(email, 'Password di');
    expect(subject).toBe('Password di Tom & <Jerry>');
    expect(text).toMatch(/^Ciao!\n\nhttp\S+\n/);
    expect(html).toMatch(new RegExp(`>Ciao!<.*token=${token}".*>Scegli una nuova password<`, 's'));
    expect((await t.resetMail(email)).text).toContain('Choose a new password');
  });
});

describe('writing', () => {
  const template = { name: 'greeting', required: ['link'], optional: ['name'] };
  const name = '<a href="https://evil.example">{{link}}</a>\r\nBcc: x@evil.example';
  const url = 'https://app.example.com/?token=1';
  const letter = {
    to: 'ada@example.com',
    template,
    subject: untranslated(`From ${name}`),
    text: untranslated(`${name}\n\nhttps://evil.example\n\n${url}\n\n123456\n`),
    links: [{ name: 'link', url, label: untranslated('Open') }],
    code: '123456',
    values: { name },
  };
  const write = (files = {}, language = 'en') =>
    new MailWriter(MODULES.readSettings({ MAIL_TEMPLATES_DIR: folderWith(files) }), [template]).write(letter, language);

  test.each([
    {},
    { 'greeting.subject': '{{name}}', 'greeting.txt': '{{name}} {{link}}' },
    { 'greeting.html': '<p title="{{name}}">{{name}}</p><a href="{{link}}">Go</a>' },
  ])("users' text stays text with %j", (files) => {
    const { subject, text, html } = write(files);
    expect(subject).toMatch(/<\/a> Bcc/);
    expect(text).toContain(name);
    expect(linksIn(html)).toEqual([url]);
    expect(html).toContain('&lt;a href=&quot;');
  });

  test('a code is shown once, and an address in the text is broken up for mail programs that look for links', () => {
    const body = write().html.split('<body')[1];
    expect(body.match(/.{25}123456/g)).toEqual([expect.stringContaining('letter-spacing')]);
    expect(body).not.toContain('evil.example');
  });

  test("a language's file comes first, and a whole document gets no layout", () => {
    const files = {
      'layout.html': '<main>{{content}}</main>',
      'layout.txt': '{{subject}}: {{content}}',
      'greeting.subject': 'Hi',
      'greeting.txt': '{{link}}',
      'greeting.html': '{{#logoUrl}}logo{{/logoUrl}}{{link}}',
      'greeting.de.html': '<html>{{link}}</html>',
    };
    expect(write(files)).toMatchObject({ text: `Hi: ${url}`, html: `<main>${url}</main>` });
    expect(write(files, 'de').html).toBe(`<html>${url}</html>`);
  });

  test.each([
    ['greting.html', '{{link}}', 'Did you mean greeting.html?'],
    ['welcome.html', '{{link}}', 'The names are layout, greeting'],
    ['greeting.es.txt', '{{link}}', 'no template has this name'],
    ['greeting.txt', '{{link}} {{#name}}{{nmae}}{{/name}}', 'there is no {{nmae}}'],
    ['greeting.txt', '{{#link}}Hello{{/link}}', 'it must show {{link}}'],
    ['greeting.html', '{{link}} {{{name}}}', 'would let text become markup'],
    ['greeting.html', '{{link}} {{>footer}}', 'cannot include'],
    ['greeting.html', '{{link}}\n{{#name}}', 'Unclosed section "name" by line 2'],
    ['greeting.subject', '\n', 'it is empty'],
    ['layout.html', '<p></p>', 'it must show {{content}}'],
  ])('%s with %j is refused', (file, source, fault) => {
    expect(() => write({ [file]: source })).toThrow(fault);
  });
});

test('a faulty template stops the start and `config check`', async () => {
  const MAIL_TEMPLATES_DIR = folderWith({ 'pasword-reset.html': '{{link}}', 'email-verification.txt': 'No link' });
  const faults = /email-verification.txt: it must show {{link}}.*Did you mean password-reset.html/s;
  const DATABASE_URL = await createDatabase();
  await expect(startApp({ MAIL_TEMPLATES_DIR, DATABASE_URL })).rejects.toThrow(faults);
  expect(await configFaults({ MAIL_TEMPLATES_DIR, DATABASE_URL })).toEqual({ settings: expect.stringMatching(faults) });
  await expect(startApp({ MAIL_TEMPLATES_DIR: join(MAIL_TEMPLATES_DIR, 'none'), DATABASE_URL })).rejects.toThrow(
    'Correct MAIL_TEMPLATES_DIR',
  );
});

test('the manual has every template, with its values', () => {
  const rows = readFileSync('docs/mail.md', 'utf8').split('\n');
  for (const { name, required = [], optional = [] } of MODULES.declared.mailTemplates) {
    const row = rows.find((each) => each.startsWith(`| \`${name}\` |`)) ?? '';
    const values = row.split('|').slice(3).join().match(/\w+/g) ?? [];
    expect([name, row !== '', values]).toEqual([name, true, [...required, ...optional]]);
  }
});
