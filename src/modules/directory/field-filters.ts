import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { caseless } from '../../platform/database/columns.js';
import { folded, narrowedByIndex } from '../../platform/database/text-search.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import {
  chain,
  eachOf,
  instant,
  isLongerThan,
  isStorable,
  Refusal,
  type Rule,
  uuid,
} from '../../platform/validation.js';
import { spellingsOf } from '../users/email-spellings.js';
import { metadataRule } from '../users/metadata.js';
import { phoneKey, reversedPhoneKey } from '../users/phone-keys.js';

export const MAX_FILTER_VALUES = 1000;
export const MAX_FILTER_TEXT = 500;
const LAST_CHARACTER = sql.raw(String(0x10ffff));

/** Each operator of a field, as a rule that turns its operand into a condition. */
export type Operators = Record<string, Rule<never, SQL>>;

/** Unlike `not`, it is true of an empty field. */
export const negated = (condition: SQL): SQL => sql`(${condition}) is not true`;

function operand(raw: string): string | Refusal {
  if (isLongerThan(raw, MAX_FILTER_TEXT)) return new Refusal(inputMessages.tooLong(MAX_FILTER_TEXT));
  return isStorable(raw) ? raw.normalize('NFC') : new Refusal(inputMessages.unusableCharacters);
}

const operands = eachOf(operand, MAX_FILTER_VALUES);

function comparisons(rule: Rule<string, string>, compare: (sign: SQL, value: string) => SQL): Operators {
  const signs = Object.entries({ gt: '>', gte: '>=', lt: '<', lte: '<=' });
  return Object.fromEntries(signs.map(([name, sign]) => [name, chain(rule, (value) => compare(sql.raw(sign), value))]));
}

function equalities(isIn: (values: string[]) => SQL): Operators {
  return {
    eq: chain(operand, (value) => isIn([value])),
    ne: chain(operand, (value) => negated(isIn([value]))),
    in: chain(operands, isIn),
    notIn: chain(operands, (values) => negated(isIn(values))),
  };
}

/** A function of the operand, so that PostgreSQL's case folding applies to it before it is escaped. */
const literally = (value: SQL): SQL => sql`replace(replace(replace(${value}, '\\', '\\\\'), '%', '\\%'), '_', '\\_')`;

type Spelling = (value: SQLWrapper | string) => SQL;

const asWritten: Spelling = (value) => sql`${value}::text`;

const isLike = (column: SQLWrapper, spell: Spelling, before: string, value: string, after: string): SQL =>
  sql`${spell(column)} like ${before}::text || ${literally(spell(value))} || ${after}::text`;

/** As a range, which an index answers without spelling each row's value again. */
export function beginsWith(spell: Spelling, column: SQLWrapper, value: string): SQL {
  return sql`${spell(column)} between ${spell(value)} and ${spell(value)} || repeat(chr(${LAST_CHARACTER}), 2)`;
}

/**
 * `exact` says which values are equal, and `sorted` how they are ordered and indexed. Where the two differ, a test is
 * made on both, so that the index finds the candidates.
 */
function textOperators(column: SQLWrapper, exact: Spelling, sorted: Spelling): Operators {
  // Through `coalesce` the planner cannot see the second test, and does not count its selectivity twice.
  const indexed = (test: (spell: Spelling) => SQL, narrow = test): SQL =>
    exact === sorted ? sql`(${narrow(sorted)})` : sql`(${narrow(sorted)} and coalesce(${test(exact)}, false))`;
  const isIn = (values: string[]): SQL =>
    values.length === 0 ? sql`false` : indexed((spell) => sql`${spell(column)} in ${values.map(spell)}`);

  return {
    ...comparisons(operand, (sign, value) => sql`${sorted(column)} ${sign} ${sorted(value)}`),
    ...equalities(isIn),
    startsWith: chain(operand, (value) =>
      indexed(
        (spell) => isLike(column, spell, '', value, '%'),
        (spell) => beginsWith(spell, column, value),
      ),
    ),
    endsWith: chain(operand, (value) => isLike(column, exact, '%', value, '')),
    contains: chain(operand, (value) => isLike(column, exact, '%', value, '%')),
    isNull: (isNull: boolean) => sql`${sorted(column)} is ${sql.raw(isNull ? 'null' : 'not null')}`,
  };
}

export const caselessOperators = (column: SQLWrapper): Operators => textOperators(column, caseless, caseless);
/** A whole address matches in either spelling of its domain. */
export function emailOperators(column: SQLWrapper, searchText: SQLWrapper): Operators {
  const isIn = (emails: string[]): SQL =>
    emails.length === 0 ? sql`false` : sql`(${caseless(column)} in ${emails.flatMap(spellingsOf).map(caseless)})`;
  const contains = chain(operand, (part: string) => {
    const test = isLike(column, caseless, '%', part, '%');
    return narrowedByIndex(searchText, part, test) ?? test;
  });
  return { ...caselessOperators(column), ...equalities(isIn), contains };
}

export const nameOperators = (column: SQLWrapper): Operators => textOperators(column, asWritten, folded);

export function phoneOperators(column: SQLWrapper): Operators {
  return {
    ...textOperators(column, phoneKey, phoneKey),
    endsWith: chain(operand, (value) => beginsWith(reversedPhoneKey, column, value)),
  };
}

export function timeOperators(column: SQLWrapper): Operators {
  return {
    ...comparisons(instant, (sign, value) => sql`${column} ${sign} ${value}::timestamptz`),
    eq: chain(instant, (value) => sql`${column} = ${value}::timestamptz`),
    ne: chain(instant, (value) => sql`${column} <> ${value}::timestamptz`),
    isNull: (isNull: boolean) => sql`${column} is ${sql.raw(isNull ? 'null' : 'not null')}`,
  };
}

export function idOperators(column: SQLWrapper): Operators {
  return {
    ...comparisons(uuid, (sign, value) => sql`${column} ${sign} ${value}::uuid`),
    in: chain(eachOf(uuid, MAX_FILTER_VALUES), (ids) => sql`${column} = any(${sql.param(ids)}::uuid[])`),
  };
}

export function containing(column: SQLWrapper, raw: unknown): SQL | Refusal {
  const wanted = metadataRule(raw);
  if (wanted instanceof Refusal) return wanted;
  if (Object.keys(wanted).length === 0) return sql`true`;
  // The index leaves out empty objects, and PostgreSQL uses it only if the condition does so too.
  return sql`(${column} @> ${JSON.stringify(wanted)}::text::jsonb and ${column} <> '{}')`;
}
