import type { Source } from '../sources/source.js';
import { COLUMN_FIELDS, FIELD_BY_NAME, looksVital, simplified, type ColumnField } from './column-names.js';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';
import { REASON_COLUMN } from './rejects.js';

/** Users edit their metadata themselves, so it is believed about their profile only, and only where a column is empty. */
const METADATA = /^(?:raw_user_meta_data|user_metadata)\./i;
const FROM_METADATA = new Set<ColumnField | undefined>([
  'firstName',
  'lastName',
  'nickname',
  'fullName',
  'phone',
  'address',
  'country',
  'department',
  'avatarUrl',
  'username',
]);

/** Django and Okta nest their fields, and MongoDB wraps a date in `$date`. */
const WRAPPING = /^(fields|profile)\.|\.\$date$/g;

/** In JSON, each row may bring names of its own. */
const MOST_REMEMBERED = 1000;
const LONGEST_NAME = 200;

const isMetadata = (field: ColumnField | null | undefined): boolean =>
  field === 'userMetadata' || field === 'appMetadata';

/**
 * A column with a field is `taken`, or a `fallback` for when that field's own column is empty. One without is an `attribute`
 * that could be kept, `dropped` on purpose, `handled` by its source, or `vital` and not understood.
 */
export type Meaning =
  | { field: ColumnField; use: 'taken' | 'fallback' }
  | { field: null; use: 'attribute' | 'dropped' | 'handled' | 'vital' };

export interface ReadColumn {
  name: string;
  /** Null if it is ignored. */
  field: ColumnField | null;
  /** It stops the import until it is mapped, or ignored by name. */
  isUnclear?: true;
}

function parseMappings(mappings: readonly string[]): Map<string, ColumnField | null> {
  return new Map(
    mappings.map((mapping) => {
      const [, column = '', target = ''] = /^(.+)=(.*)$/.exec(mapping) ?? [];
      const field = COLUMN_FIELDS.find((each) => simplified(each) === simplified(target));
      if (!field && simplified(target) !== 'ignore')
        throw new FileError(fileMessages.badMapping(mapping, COLUMN_FIELDS.join(', ')));
      return [simplified(column), field ?? null];
    }),
  );
}

/** Says what each column means. */
export class Columns {
  private readonly mapped: Map<string, ColumnField | null>;
  private readonly ofSource = new Map<string, Meaning>();
  private readonly seen = new Map<string, Meaning>();
  private readonly unclear = new Set<string>();

  /** Each mapping is `Column=field`, or `Column=ignore`. */
  constructor(
    private readonly options: { map: readonly string[]; withAccess?: boolean },
    private readonly source: Source,
  ) {
    this.mapped = parseMappings(options.map);
    for (const [use, fields] of [
      ['taken', source.columns],
      ['fallback', source.fallbacks],
    ] as const)
      for (const [name, field] of Object.entries(fields ?? {})) this.ofSource.set(simplified(name), { field, use });
    for (const use of ['attribute', 'handled'] as const)
      for (const name of source[use === 'handled' ? use : 'attributes']?.split(' ') ?? [])
        this.ofSource.set(simplified(name), { field: null, use });
  }

  /** The columns that have been met so far. */
  get read(): ReadColumn[] {
    return [...this.seen].flatMap(([name, { field, use }]) =>
      use === 'handled' ? [] : { name, field, ...(this.unclear.has(name) && { isUnclear: true }) },
    );
  }

  get ignored(): string[] {
    return this.read.flatMap(({ name, field }) => (field ? [] : name));
  }

  /** Throws if a mapping has met no column, which is most likely a typing mistake. */
  checkMappingsUsed(): void {
    const seen = new Set([...this.seen.keys()].map(simplified));
    const unused = [...this.mapped.keys()].filter((name) => !seen.has(name));
    if (unused.length > 0) throw new FileError(fileMessages.unusedMapping(unused.join(', ')));
  }

  /** For a `vital` column that has turned out not to be empty. */
  noteUnclear(column: string): void {
    if (this.unclear.size < MOST_REMEMBERED) this.unclear.add(column.slice(0, LONGEST_NAME));
  }

  checkAllClear(): void {
    const [first] = this.unclear;
    if (first !== undefined) throw new FileError(fileMessages.unclearColumns([...this.unclear].join(', '), first));
  }

  isIgnoredByName(column: string): boolean {
    return this.mapped.size > 0 && this.mapped.get(simplified(column)) === null;
  }

  meaningOf(column: string): Meaning {
    const known = this.seen.get(column);
    if (known) return known;
    const meaning = this.interpret(column);
    // Such a key is stored with its object, and so is not ignored.
    if (!meaning.field && this.isInsideMetadata(column)) return { field: null, use: 'handled' };
    if (this.seen.size < MOST_REMEMBERED && column.length <= LONGEST_NAME) this.seen.set(column, meaning);
    return meaning;
  }

  /** How many fields a header with these names would give. None if it has no email and no username. */
  scoreOf(names: readonly string[]): number {
    const fields = new Set(names.flatMap((name) => this.interpret(name).field ?? []));
    return fields.has('email') || fields.has('username') ? fields.size : 0;
  }

  private isInsideMetadata(column: string): boolean {
    const dot = column.indexOf('.');
    if (dot <= 0 || this.mapped.has(simplified(column))) return false;
    const parent = column.slice(0, dot);
    return isMetadata(this.seen.get(parent)?.field) || (this.seen.has(parent) && this.isIgnoredByName(parent));
  }

  private interpret(column: string): Meaning {
    const mapped = this.mapped.get(simplified(column));
    if (mapped === null || column === REASON_COLUMN) return { field: null, use: 'dropped' };
    const meaning: Meaning = mapped ? { field: mapped, use: 'taken' } : this.byName(column);
    const isAccess = meaning.field === 'groups' || meaning.field === 'roles';
    if (isAccess && !this.options.withAccess) return { field: null, use: 'attribute' };
    if (mapped || !meaning.field || ![...this.mapped.values()].includes(meaning.field)) return meaning;
    // Two columns may both say that a user is locked, so a mapping does not replace this one.
    return /^(status|blocked)/.test(meaning.field) && meaning.field !== 'status'
      ? meaning
      : { field: null, use: 'dropped' };
  }

  private byName(column: string): Meaning {
    const name = simplified(column.replace(METADATA, '').replace(WRAPPING, ''));
    const isFromMetadata = METADATA.test(column);
    const own = isFromMetadata ? undefined : this.ofSource.get(name);
    if (own) return own;
    if (!isFromMetadata && this.source.dropped?.test(name)) return { field: null, use: 'dropped' };

    const field = FIELD_BY_NAME.get(name);
    // A key that is all punctuation would otherwise pass for the object that holds it.
    const isUsable = !(isMetadata(field) && column.includes('.')) && (!isFromMetadata || FROM_METADATA.has(field));
    if (field && isUsable) return { field, use: isFromMetadata ? 'fallback' : 'taken' };
    return { field: null, use: !isFromMetadata && looksVital(column) ? 'vital' : 'attribute' };
  }
}
