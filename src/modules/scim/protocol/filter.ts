import { parseInstant } from '../../../platform/instant.js';
import { scimMessages } from '../scim.messages.js';
import { findBelow, nameOf, pathTo, type Path } from './paths.js';
import { badRequest } from './scim-error.js';
import { asBoolean, type Scalar } from './values.js';

export const OPERATORS = ['eq', 'ne', 'co', 'sw', 'ew', 'gt', 'ge', 'lt', 'le'] as const;

export type Operator = (typeof OPERATORS)[number];

export interface Comparison {
  op: Operator;
  path: Path;
  value: Scalar;
}

/** A filter whose attributes exist, and whose values have their types. */
export type Filter =
  | Comparison
  | { op: 'pr'; path: Path }
  | { op: 'and' | 'or'; filters: Filter[] }
  | { op: 'not'; filter: Filter }
  /** One item of the list at `path` matches. A sub-attribute of a list is only ever named inside of this. */
  | { op: 'some'; path: Path; filter: Filter };

/** The filters that must all hold. */
export function conjunctsOf(filter: Filter): Filter[] {
  return filter.op === 'and' ? filter.filters.flatMap(conjunctsOf) : [filter];
}

export function comparisonsIn(filter: Filter): number {
  if ('filters' in filter) return filter.filters.reduce((sum, each) => sum + comparisonsIn(each), 0);
  return 'filter' in filter ? comparisonsIn(filter.filter) : 1;
}

function typedValue({ attribute: { type } }: Path, op: Operator, raw: unknown): Scalar | undefined {
  const isEquality = op === 'eq' || op === 'ne';
  if (type === 'boolean') return isEquality ? asBoolean(raw) : undefined;
  if (typeof raw !== 'string' || type === 'complex' || (type === 'binary' && !isEquality)) return undefined;
  if (type !== 'dateTime') return raw;
  return ['co', 'sw', 'ew'].includes(op) ? undefined : (parseInstant(raw) ?? undefined);
}

/** A complex attribute is compared by its `value`, as in `emails co "example.com"`. */
export function comparison(named: Path, op: Operator, raw: unknown): Filter {
  if (raw === null && op === 'ne') return { op: 'pr', path: named };
  if (raw === null && op === 'eq') return { op: 'not', filter: { op: 'pr', path: named } };
  const path = findBelow(named, 'value') ?? named;
  const value = typedValue(path, op, raw);
  if (value === undefined) throw badRequest('invalidFilter', 'filter', scimMessages.notComparable(nameOf(path), op));
  return { op, path, value };
}

/** Turns `emails.type eq "work"` into `emails[type eq "work"]`. */
export function overItems(filter: Filter): Filter {
  if (filter.op === 'not') return { op: 'not', filter: overItems(filter.filter) };
  const [outermost] = 'path' in filter ? filter.path.parents : [];
  return outermost?.multiValued ? { op: 'some', path: pathTo(outermost), filter } : filter;
}
