import type { Message } from '../../../platform/messages/message.js';
import type { ColumnField } from '../file/column-names.js';
import type { DateOrder } from '../file/dates.js';
import type { Input } from '../file/source-file.js';
import type { Records } from '../file/source-record.js';
import { Row } from './row.js';

/** What is known of a file before it is read. */
export interface Sample extends Pick<Records, 'format' | 'siblings'> {
  /** Of its header, or of its first records. */
  names: readonly string[];
  /** Whether it has all of these columns, whose names are given with spaces between them. */
  has: (names: string) => boolean;
}

/** What some products need beside their file. */
export interface SourceInputs {
  /** The text that Firebase's console shows. */
  hashConfig?: string;
  pepper?: string;
  accounts?: Input;
}

export interface SourceContext extends Omit<SourceInputs, 'accounts'> {
  records: Records;
  accounts: Records | undefined;
  withAccess: boolean | undefined;
  /** Takes groups and roles that are to be made even if no user has them. */
  declare: (access: { groups?: unknown[]; roles?: unknown[] }) => void;
}

/** Rewrites a row where naming its columns is not enough. */
export type Reshape = (row: Row) => void;

/** A product whose exports the import knows. Names of columns are compared without case and punctuation. */
export interface Source {
  /** As `--from` takes it. */
  name: string;
  title: string;
  recognises: (sample: Sample) => boolean;
  /** Its columns that do not mean what their names usually do. */
  columns?: Record<string, ColumnField>;
  /** These count only where the field's own column is empty. */
  fallbacks?: Record<string, ColumnField>;
  /** Columns that only look as if they had a field, or as if they were vital. */
  attributes?: string;
  /** Columns that `reshape` reads. */
  handled?: string;
  /** Its tokens and its bookkeeping, which are of no use here and are never kept. */
  dropped?: RegExp;
  takes?: keyof SourceInputs;
  timeZone?: string;
  dateOrder?: DateOrder;
  /** Told on every import, for what the product leaves out of its export without a trace. */
  warning?: Message;
  hasBackslashes?: boolean;
  /** For CSV without a header. `fits` is given the cells of a line. */
  headerless?: { fits: (cells: string[]) => boolean; header: string[]; restFrom: number };
  reshape?: Reshape;
  /** In place of `reshape`, for one that has to read something first. */
  prepare?: (context: SourceContext) => Reshape | Promise<Reshape>;
}
