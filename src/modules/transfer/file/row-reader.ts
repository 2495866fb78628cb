import { type Problem, UserErrorCode } from '../../../platform/errors.js';
import { instantAt } from '../../../platform/instant.js';
import type { Message } from '../../../platform/messages/message.js';
import { Refusal } from '../../../platform/validation.js';
import { UserStatus } from '../../users/user.js';
import { type ImportedUser, ImportRules } from '../imported-user.js';
import { cellMessages } from './cell.messages.js';
import type { ColumnField, Columns } from './columns.js';
import { type DateOrder, type Dates, orderShownBy } from './dates.js';
import { wholeObject } from './json-object.js';
import type { Records, SourceRecord } from './source-record.js';
import { countryCode, yesOrNo } from './values.js';

const DATE_FIELDS = ['createdAt', 'updatedAt', 'deletedAt', 'blockedUntil'] as const;
const NOTHING = /^(NULL|null|\\N)$/;
const MANGLED_PHONE = new Refusal(cellMessages.roundedPhone);

type Cells = Partial<Record<ColumnField, string>>;
type Input = Parameters<ImportRules['check']>[0];

export interface RowReaderParts {
  records: Records;
  columns: Columns;
  dates: Dates;
  dateOrder: DateOrder | undefined;
  now: number;
}

const invalid = (field: string | null, text: Message): Problem => ({ code: UserErrorCode.INVALID, field, text });

/** A column called `password` holds hashes in Django's export, and plain passwords in a list made by hand. */
function passwordOf({ password, plainPassword, passwordHash }: Cells, isDjango: boolean): Input {
  // Django marks a user without a password by a leading `!`.
  const hash = (text = ''): string | null => (text.trim().startsWith('!') ? null : text.trim() || null);
  if (password && isDjango) return { passwordHash: hash(password) };
  return { password: password || null, plainPassword: plainPassword || null, passwordHash: hash(passwordHash) };
}

/** Text that is no JSON object is left for the rules to refuse. */
function objectIn(text: string | undefined): unknown {
  if (!text) return text === undefined ? undefined : null;
  return wholeObject(text) ?? text;
}

/** Turns the rows of a file into users. */
export class RowReader {
  private readonly rules: ImportRules;
  private orders: Map<ColumnField, DateOrder | null> | undefined;

  constructor(private readonly parts: RowReaderParts) {
    this.rules = new ImportRules(parts.now);
  }

  async read(record: SourceRecord): Promise<ImportedUser | Problem[]> {
    if (record.fault !== undefined) return [invalid(null, record.fault)];
    const { cells, clashes } = this.cellsOf(record);
    if (
      this.parts.dateOrder === undefined &&
      DATE_FIELDS.some((field) => orderShownBy(cells[field] ?? '') === 'either')
    ) {
      this.orders ??= await this.findDateOrders();
    }
    const isDjango = record.cells.some(([column]) => /^(fields\.)?is_superuser$/.test(column));
    const user = this.rules.check(this.inputOf(cells, isDjango));
    return clashes.length > 0 ? [...clashes, ...(Array.isArray(user) ? user : [])] : user;
  }

  private cellsOf(record: SourceRecord): { cells: Cells; clashes: Problem[] } {
    const [cells, fallbacks, sources]: [Cells, Cells, Cells] = [{}, {}, {}];
    const clashes: Problem[] = [];
    const isOwnExport = record.cells.some(([column]) => column === 'externalId');
    for (const [column, raw] of record.cells) {
      const meaning = this.parts.columns.meaningOf(column);
      if (!meaning) continue;
      const { field, isFallback } = meaning;
      const text = field === 'password' || field === 'plainPassword' ? raw : raw.trim();
      // Null is also a surname, so there it counts as nothing only in a row that uses the word elsewhere too.
      const isNothing =
        !isOwnExport &&
        NOTHING.test(text) &&
        (field !== 'lastName' || record.cells.filter(([, other]) => other === raw).length > 1);
      const value = isNothing ? '' : text;
      if (isFallback) fallbacks[field] ||= value;
      else if (!cells[field]) [cells[field], sources[field]] = [value, column];
      else if (value && value !== cells[field]) {
        clashes.push(invalid(field, cellMessages.columnsDiffer(sources[field] ?? '', column)));
      }
    }
    for (const field of Object.keys(fallbacks) as ColumnField[]) cells[field] ||= fallbacks[field];
    return { cells, clashes };
  }

  private inputOf(cells: Cells, isDjango: boolean): Input {
    const { id, externalId, firstName, lastName, nickname, phone, address, department, avatarUrl, country } = cells;
    let { email, username } = cells;
    // Where people sign in by email, systems keep it as the username too.
    if (username?.includes('@') && (!email || email.toLowerCase() === username.toLowerCase()))
      [email, username] = [email || username, undefined];

    const verifiedAt = cells.emailVerifiedAt === undefined ? undefined : cells.emailVerifiedAt !== '';
    return {
      ...{ id, externalId, email, username, firstName, lastName, nickname, address, department, avatarUrl },
      phone: /^\d[.,]\d+E\+\d+$/i.test(phone ?? '') ? MANGLED_PHONE : phone?.replace(/^="(.*)"$/, '$1'),
      country: country && countryCode(country),
      emailVerified: cells.emailVerified ? yesOrNo(cells.emailVerified) : verifiedAt,
      userMetadata: objectIn(cells.userMetadata),
      appMetadata: objectIn(cells.appMetadata),
      status: this.statusOf(cells),
      createdAt: this.dateOf(cells, 'createdAt'),
      updatedAt: this.dateOf(cells, 'updatedAt'),
      deletedAt: this.dateOf(cells, 'deletedAt'),
      ...passwordOf(cells, isDjango),
    };
  }

  private statusOf(cells: Cells): Input['status'] {
    const until = cells.blockedUntil === 'infinity' ? '9999' : this.dateOf(cells, 'blockedUntil');
    const active = cells.status ? yesOrNo(cells.status) : undefined;
    const blocked = cells.blocked ? yesOrNo(cells.blocked) : undefined;
    const refusal = [until, active, blocked].find((each) => each instanceof Refusal);
    if (refusal || (until === undefined && active === undefined && blocked === undefined)) return refusal;
    const isBanned = typeof until === 'string' && until > instantAt(this.parts.now);
    return active === false || blocked === true || isBanned ? UserStatus.INACTIVE : UserStatus.ACTIVE;
  }

  private dateOf(cells: Cells, field: ColumnField): Input['createdAt'] {
    const text = cells[field];
    if (!text) return text === undefined ? undefined : null;
    return this.parts.dates.read(text, this.parts.dateOrder ?? this.orders?.get(field) ?? null);
  }

  /** Reads the whole file for dates that show their column's order. A column that shows both has none. */
  private async findDateOrders(): Promise<Map<ColumnField, DateOrder | null>> {
    const orders = new Map<ColumnField, DateOrder | null>();
    for await (const record of this.parts.records.read()) {
      const { cells } = this.cellsOf(record);
      for (const field of DATE_FIELDS) {
        const order = orderShownBy(cells[field] ?? '');
        if (order === 'dmy' || order === 'mdy')
          orders.set(field, orders.has(field) && orders.get(field) !== order ? null : order);
      }
    }
    return orders;
  }
}
