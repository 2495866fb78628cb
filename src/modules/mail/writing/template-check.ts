import Mustache, { type TemplateSpans } from 'mustache';
import type { MailTemplate } from '../../../kernel/module.js';
import { LANGUAGES } from '../../../platform/messages/languages.js';
import { nearMiss } from '../../../platform/near-miss.js';

const PARTS = ['subject', 'txt', 'html'] as const;

export type Part = (typeof PARTS)[number];

/** What every template can show. A text or HTML part also has `subject` and `content`. */
const COMMON_VALUES = ['appName', 'logoUrl', 'color', 'language'];

export const LAYOUT_TEMPLATE: MailTemplate = { name: 'layout', required: ['content'] };

function fileNamesOf(template: MailTemplate): string[] {
  const parts = PARTS.filter((part) => template !== LAYOUT_TEMPLATE || part !== 'subject');
  const stems = [template.name, ...LANGUAGES.map((language) => `${template.name}.${language}`)];
  return stems.flatMap((stem) => parts.map((part) => `${stem}.${part}`));
}

function tagsIn(spans: TemplateSpans): TemplateSpans {
  return spans.flatMap((span) => [span, ...(Array.isArray(span[4]) ? tagsIn(span[4]) : [])]);
}

function misnamed(file: string, templates: readonly MailTemplate[]): string {
  const meant = nearMiss(file, templates.flatMap(fileNamesOf));
  if (meant !== undefined) return `no template has this name. Did you mean ${meant}?`;
  const names = templates.map(({ name }) => name).join(', ');
  return `no template has this name. Call it NAME.html, NAME.txt or NAME.subject, or NAME.de.html for one language. The names are ${names}.`;
}

function faultsOfTags(
  tags: TemplateSpans,
  { required = [], optional = [] }: MailTemplate,
  isSubject: boolean,
): string[] {
  const known = [
    ...new Set([...required, ...optional, ...COMMON_VALUES, ...(isSubject ? [] : ['subject', 'content'])]),
  ];
  const faults = tags.flatMap(([type, name]) => {
    if (type === '&') return `{{{${name}}}} would let text become markup. Write {{${name}}}.`;
    if (type === '>') return `{{>${name}}} cannot include another file. Put what mails share into the layout.`;
    const isValue = type === 'name' || type === '#' || type === '^';
    return isValue && !known.includes(name) ? `there is no {{${name}}}. It can use ${known.join(', ')}.` : [];
  });

  const shown = tags.filter(([type]) => type === 'name' || type === '&').map(([, name]) => name);
  const missing = isSubject || shown.includes('content') ? [] : required.filter((name) => !shown.includes(name));
  return [...faults, ...missing.map((name) => `it must show {{${name}}}.`)];
}

/** What is wrong with an operator's template. `read` is called only for a file with a known name. */
export function faultsOf(file: string, read: () => string, declared: readonly MailTemplate[]): string[] {
  const templates = [LAYOUT_TEMPLATE, ...declared];
  const template = templates.find((each) => fileNamesOf(each).includes(file));
  if (!template) return [misnamed(file, templates)];

  const source = read();
  if (source.trim() === '') return ['it is empty.'];
  try {
    return faultsOfTags(tagsIn(Mustache.parse(source)), template, file.endsWith('.subject'));
  } catch (error) {
    // Mustache counts characters.
    const lineAt = (offset: string): number => source.slice(0, Number(offset)).split('\n').length;
    return [`${(error as Error).message.replace(/ at (\d+)$/, (_, offset: string) => ` by line ${lineAt(offset)}`)}.`];
  }
}
