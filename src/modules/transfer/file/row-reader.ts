import { UserErrorCode, type Problem } from '../../../platform/errors.js';
import { instantAt } from '../../../platform/instant.js';
import { Refusal } from '../../../platform/validation.js';
import { profileRules } from '../../users/user-rules.js';
import { UserStatus } from '../../users/user.js';
import { ImportRules, type ImportedUser } from '../imported-user.js';
import { Row } from '../sources/row.js';
import type { Reshape } from '../sources/source.js';
import { cellMessages } from './cell.messages.js';
import type { ColumnField } from './column-names.js';
import { Dates, orderShownBy, type DateOrder } from './dates.js';
import { parsedJson, wholeObject } from './formats/json-object.js';
import type { Reading } from './reading.js';
import type { RemarkKind } from './remarks.js';
import { sortCells, type Cells, type SortedCells } from './row-cells.js';
import type { SourceRecord } from './source-record.js';
import { countryCode, yesOrNo } from './values.js';

const DATE_FIELDS = ['createdAt', 'updatedAt', 'deletedAt', 'blockedUntil', 'lastLoginAt'] as const;
const MANGLED_PHONE = new Refusal(cellMessages.roundedPhone);
const NO_TIME = /^(never\b.*|0|-|0000-00-00.*)$/i;
const ATTRIBUTE_PREFIX = /^(attributes\.|profile\.|fields\.|custom:)/;

type Input = Parameters<ImportRules['check']>[0];

export interface RowReaderParts extends Reading {
  reshape: Reshape | undefined;
  dates: Dates;
  dateOrder: DateOrder | undefined;
  keepAttributes: boolean | undefined;
  now: number;
}

/** `user` is null for an entry that is no person. */
export type ReadRow = { user: ImportedUser | null; remarks: RemarkKind[] } | { problems: Problem[] };

function passwordOf({ password, plainPassword, passwordHash = '' }: Cells): Input {
  // Django marks a user without a password by a leading `!`.
  const hash = passwordHash.startsWith('!') ? '' : passwordHash;
  return { password: password || null, plainPassword: plainPassword || null, passwordHash: hash || null };
}

/** Text that is no JSON object is left for the rules to refuse. */
function objectIn(text: string | undefined): unknown {
  if (!text) return text === undefined ? undefined : null;
  return wholeObject(text) ?? text;
}

/** JSON, or names with a separator between them. */
function listIn(text: string | undefined): unknown {
  if (!text) return undefined;
  return text.startsWith('[') ? (parsedJson(text) ?? text) : text.split(/[,;|]/).filter((name) => name.trim());
}

/** The parts go in the order of most European and many other addresses. */
function addressOf({ address, street, street2, postalCode, city, region }: Cells): string | undefined {
  if ([street, street2, postalCode, city, region].every((part) => part === undefined)) return address;
  const isNew = (part: string | undefined): boolean =>
    Boolean(part) && !(address ?? '').split(/\s*[\n,]\s*/).some((line) => ` ${line} `.includes(` ${part ?? ''} `));
  const place = [postalCode, city].filter(isNew).join(' ');
  return [address, ...[street, street2].filter(isNew), place, isNew(region) && region].filter(Boolean).join('\n');
}

/** Turns the rows of a file into users. */
export class RowReader {
  private readonly rules: ImportRules;
  private orders: Map<ColumnField, DateOrder | null> | undefined;

  constructor(private readonly parts: RowReaderParts) {
    this.rules = new ImportRules(parts.now);
  }

  async read(record: SourceRecord): Promise<ReadRow> {
    if (record.fault !== undefined)
      return { problems: [{ code: UserErrorCode.INVALID, field: null, text: record.fault }] };
    const row = this.reshaped(record);
    if (row.isNoPerson) return { user: null, remarks: ['noPerson'] };
    const sorted = sortCells(row.cells, this.parts.columns);
    const { cells } = sorted;
    if (
      this.parts.dateOrder === undefined &&
      DATE_FIELDS.some((field) => orderShownBy(cells[field] ?? '') === 'either')
    )
      this.orders ??= await this.findDateOrders();

    const remarks = [...row.remarks];
    const user = this.rules.check(this.inputOf(sorted, remarks));
    const problems = [...row.problems, ...sorted.clashes, ...(Array.isArray(user) ? user : [])];
    if (Array.isArray(user) || problems.length > 0) return { problems };
    if (cells.hasSecondFactor && yesOrNo(cells.hasSecondFactor) !== false && !user.totpSecret)
      remarks.push('lacksSecondFactor');
    if (sorted.hasUnusedValue && !this.parts.keepAttributes) remarks.push('secondValue');
    return { user, remarks };
  }

  private reshaped({ cells }: SourceRecord): Row {
    const { reshape, columns } = this.parts;
    if (!reshape) return new Row(cells);
    for (const [column] of cells) if (columns.isIgnoredByName(column)) columns.meaningOf(column);
    const row = new Row(cells.filter(([column]) => !columns.isIgnoredByName(column)));
    reshape(row);
    return row;
  }

  private inputOf({ cells, attributes }: SortedCells, remarks: RemarkKind[]): Input {
    const { id, externalId, firstName, lastName, fullName, phone, department, avatarUrl, country } = cells;
    let { email, username } = cells;
    // Where people sign in by email, systems keep it as the username too.
    if (username?.includes('@') && (!email || email.toLowerCase() === username.toLowerCase()))
      [email, username] = [email || username, undefined];
    if (email && username && profileRules.username(username) instanceof Refusal) {
      attributes.push(['username', username]);
      remarks.push('refusedUsername');
      username = undefined;
    }

    const verifiedAt = cells.emailVerifiedAt === undefined ? undefined : cells.emailVerifiedAt !== '';
    return {
      ...{ id, externalId, email, username, firstName, lastName, department, avatarUrl },
      nickname: cells.nickname || (!firstName && !lastName && fullName) || cells.nickname,
      address: /^(in)?active$|^(block|lock|suspend|disabl|bann)ed$/i.test(cells.region ?? '')
        ? new Refusal(cellMessages.stateIsStatus)
        : addressOf(cells),
      phone: /^\d[.,]\d+E\+\d+$/i.test(phone ?? '') ? MANGLED_PHONE : phone?.replace(/^="(.*)"$/, '$1'),
      country: country && countryCode(country),
      emailVerified: cells.emailVerified ? yesOrNo(cells.emailVerified) : verifiedAt,
      userMetadata: objectIn(cells.userMetadata),
      appMetadata: this.withAttributes(objectIn(cells.appMetadata), attributes),
      status: this.statusOf(cells),
      createdAt: this.dateOf(cells, 'createdAt'),
      updatedAt: this.dateOf(cells, 'updatedAt'),
      deletedAt: this.dateOf(cells, 'deletedAt'),
      lastLoginAt: NO_TIME.test(cells.lastLoginAt ?? '') ? undefined : this.dateOf(cells, 'lastLoginAt'),
      ...passwordOf(cells),
      ...{
        totpSecret: cells.totpSecret || undefined,
        identities: listIn(cells.identities),
        groups: listIn(cells.groups),
        roles: listIn(cells.roles),
      },
    };
  }

  private withAttributes(metadata: unknown, attributes: SortedCells['attributes']): unknown {
    if (!this.parts.keepAttributes || attributes.length === 0 || typeof metadata === 'string') return metadata;
    const kept = attributes.map(([name, value]): [string, unknown] => [
      name.replace(ATTRIBUTE_PREFIX, ''),
      (value.startsWith('[') && parsedJson(value)) || value,
    ]);
    return { ...Object.fromEntries(kept), ...(metadata as object | null) };
  }

  private statusOf(cells: Cells): Input['status'] {
    const until = cells.blockedUntil === 'infinity' ? '9999' : this.dateOf(cells, 'blockedUntil');
    const active = cells.status ? yesOrNo(cells.status) : undefined;
    const blocked = cells.blocked ? yesOrNo(cells.blocked) : undefined;
    const refusal = [until, active, blocked].find((each) => each instanceof Refusal);
    if (refusal || [until, active, blocked, cells.blockedAt].every((each) => each === undefined)) return refusal;
    const isBanned = typeof until === 'string' && until > instantAt(this.parts.now);
    const wasBlocked = Boolean(cells.blockedAt) && !NO_TIME.test(cells.blockedAt ?? '');
    return active === false || blocked === true || isBanned || wasBlocked ? UserStatus.INACTIVE : UserStatus.ACTIVE;
  }

  private dateOf(cells: Cells, field: ColumnField): Input['createdAt'] {
    const text = cells[field];
    if (!text) return text === undefined ? undefined : null;
    const { dates, dateOrder, source } = this.parts;
    return dates.read(
      text,
      dateOrder ?? this.orders?.get(field) ?? (orderShownBy(text) === 'either' ? source.dateOrder : null) ?? null,
    );
  }

  /** Reads the whole file for dates that show their column's order. A column that shows both has none. */
  private async findDateOrders(): Promise<Map<ColumnField, DateOrder | null>> {
    const orders = new Map<ColumnField, DateOrder | null>();
    for await (const record of this.parts.records.read()) {
      const { cells } = sortCells(this.reshaped(record).cells, this.parts.columns);
      for (const field of DATE_FIELDS) {
        const order = orderShownBy(cells[field] ?? '');
        if (order === 'dmy' || order === 'mdy')
          orders.set(field, orders.has(field) && orders.get(field) !== order ? null : order);
      }
    }
    return orders;
  }
}
