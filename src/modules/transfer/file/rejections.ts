import type { Problem } from '../../../platform/errors.js';
import type { Importer } from './importer.js';
import type { RowPlace } from './staging.js';

/** The invalid rows of one import. */
export class Rejections {
  /** By the row's number. */
  readonly reasons = new Map<number, string>();
  /** Most rejected rows share a few reasons, and a million copies of one would fill the memory. */
  private readonly distinct = new Map<string, string>();

  constructor(private readonly importer: Pick<Importer, 'invalid'>) {}

  get count(): number {
    return this.reasons.size;
  }

  add({ number, line }: RowPlace, problems: readonly Problem[]): void {
    this.importer.invalid(line, problems);
    const reason = problems.map(({ field, text }) => `${field ?? 'row'}: ${text.en}`).join(' ');
    if (!this.distinct.has(reason)) this.distinct.set(reason, reason);
    this.reasons.set(number, this.distinct.get(reason) ?? reason);
  }
}
