const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** HTML that Rollcall has made. Any other value is escaped on its way into a mail. */
export class Markup {
  constructor(readonly html: string) {}
}

export function toHtml(value: string | Markup): string {
  return value instanceof Markup ? value.html : value.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '');
}

/** Tags a template literal, and escapes its values. */
export function markup(parts: TemplateStringsArray, ...values: (string | Markup)[]): Markup {
  return new Markup(String.raw({ raw: parts }, ...values.map(toHtml)));
}

/** Running text. Mail programs turn what looks like an address into a link, unless an element interrupts it. */
export function prose(text: string): Markup {
  return new Markup(
    toHtml(text)
      .replace(/[.:@](?=[^\s&])/g, '<span>$&</span>')
      .replaceAll('\n', '<br>'),
  );
}
