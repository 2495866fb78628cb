import type { Language } from '../../../platform/messages/languages.js';
import type { Letter, Link } from '../letter.js';
import { mailMessages } from '../mail.messages.js';
import { BACKDROP, FAINT_INK, INK, RULE, textColorOn } from './colors.js';
import { Markup, markup, prose } from './markup.js';

interface Body extends Pick<Letter, 'links' | 'code'> {
  subject: string;
  text: string;
  language: Language;
  color: string;
}

/** How HTML shows a link or the code, and the text that it stands for. */
interface Block {
  text: string;
  html: Markup;
}

function button({ url, label }: Link, language: Language, fill: string, border: string, ink: string): Markup {
  return markup`<table role="presentation" cellpadding="0" cellspacing="0" border="0" style="margin:0 0 16px"><tr>
<td align="center" bgcolor="${fill}" style="border:1px solid ${border};border-radius:6px;mso-padding-alt:11px 24px">
<a href="${url}" style="display:block;padding:11px 24px;font-size:16px;font-weight:600;color:${ink};text-decoration:none">${label[language]}</a>
</td></tr></table>`;
}

function mainButton(link: Link, { language, color }: Body): Markup {
  return markup`${button(link, language, color, color, textColorOn(color))}
<p style="margin:0 0 16px;font-size:13px;color:${FAINT_INK}">${mailMessages.orCopyLink[language]}<br>
<a href="${link.url}" style="color:${FAINT_INK};word-break:break-all">${link.url}</a></p>`;
}

function largeCode(code: string): Markup {
  return markup`<p style="margin:0 0 16px;padding:16px;border-radius:6px;background:${BACKDROP};text-align:center;font:700 32px/1.25 Menlo,Consolas,monospace;letter-spacing:6px">${code}</p>`;
}

function blocksOf(body: Body): Block[] {
  const { links = [], code, language } = body;
  const buttons = links.map((link, index) => ({
    text: link.url,
    html: index === 0 ? mainButton(link, body) : button(link, language, '#ffffff', RULE, INK),
  }));
  return code === undefined ? buttons : [...buttons, { text: code, html: largeCode(code) }];
}

/** A mail's text as HTML. Nothing becomes a link but the letter's own links, whatever the text holds. */
export function htmlBody(body: Body): Markup {
  const { subject, text } = body;
  const blocks = blocksOf(body);
  const parts = [markup`<h1 style="margin:0 0 16px;font-size:22px;line-height:1.3">${prose(subject)}</h1>`];

  for (const paragraph of text.trim().split(/\s*\n\s*\n\s*/)) {
    const named = blocks.filter((block) => paragraph.includes(block.text));
    const repeatsHeading = paragraph.replace(/[.。]$/, '') === subject;
    if (!repeatsHeading && !named.some((block) => block.text === paragraph))
      parts.push(markup`<p style="margin:0 0 16px">${prose(paragraph)}</p>`);
    parts.push(...named.map((block) => block.html));
  }
  return new Markup(parts.map((part) => part.html).join('\n'));
}
