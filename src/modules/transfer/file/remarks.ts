import { joined, untranslated, type Message } from '../../../platform/messages/message.js';
import { remarkMessages } from './remark.messages.js';

const MOST_EXAMPLES = 20;

export type RemarkKind = keyof typeof remarkMessages;

/** Something that did not come along, in rows that are imported all the same. */
export interface Remark {
  kind: RemarkKind;
  count: number;
  /** The first few, by their email or their line. */
  examples: string[];
}

export class Remarks {
  private readonly byKind = new Map<RemarkKind, Remark>();

  add(kind: RemarkKind, example: string): void {
    const remark = this.byKind.get(kind) ?? { kind, count: 0, examples: [] };
    this.byKind.set(kind, remark);
    if (++remark.count <= MOST_EXAMPLES) remark.examples.push(example);
  }

  get all(): Remark[] {
    return [...this.byKind.values()];
  }
}

export function describeRemark({ kind, count, examples }: Remark): Message {
  return joined([
    remarkMessages[kind],
    untranslated(`${count} (${examples.join(', ')}${count > examples.length ? ', …' : ''})`),
  ]);
}
