import type { z } from 'zod';
import { UserErrorCode, type Problem } from '../../../platform/errors.js';
import type { Message } from '../../../platform/messages/message.js';
import { simplified } from '../file/column-names.js';
import { parsedJson } from '../file/formats/json-object.js';
import type { RemarkKind } from '../file/remarks.js';
import { NOTHING, type SourceRecord } from '../file/source-record.js';
import { transferMessages } from '../transfer.messages.js';

/** One record, as a source rewrites it. */
export class Row {
  isNoPerson = false;
  readonly remarks: RemarkKind[] = [];
  readonly problems: Problem[] = [];

  constructor(public cells: SourceRecord['cells']) {}

  /** The values of a column that are not empty. Only LDIF has more than one. */
  all(name: string): string[] {
    const wanted = simplified(name);
    return this.cells.flatMap(([column, value]) =>
      simplified(column) === wanted && value !== '' && !NOTHING.test(value) ? value : [],
    );
  }

  /** The first value that any of these columns has. */
  get(...names: string[]): string {
    return names.flatMap((name) => this.all(name))[0] ?? '';
  }

  /** Gives a column this one value. It keeps the name that the file has for it. */
  set(name: string, value: string | boolean | readonly unknown[]): void {
    const wanted = simplified(name);
    const column = this.cells.find(([each]) => simplified(each) === wanted)?.[0] ?? name;
    const others = this.cells.filter(([each]) => simplified(each) !== wanted);
    this.cells = [...others, [column, typeof value === 'object' ? JSON.stringify(value) : String(value)]];
  }

  /** Rewrites a column's value, if it has one. */
  change(name: string, rewrite: (value: string) => string | boolean | readonly unknown[]): void {
    const value = this.get(name);
    if (value !== '') this.set(name, rewrite(value));
  }

  /** The items of a column that holds a JSON list. A list of another shape makes the row invalid. */
  list<Item>(name: string, item: z.ZodType<Item>): Item[] {
    const given = parsedJson(this.get(name) || '[]');
    const items = Array.isArray(given) ? given.map((each) => item.safeParse(each)) : null;
    if (items?.every(({ success }) => success)) return items.map(({ data }) => data as Item);
    this.refuse(name, transferMessages.malformedList);
    return [];
  }

  refuse(field: string, text: Message): void {
    this.problems.push({ code: UserErrorCode.INVALID, field, text });
  }
}
