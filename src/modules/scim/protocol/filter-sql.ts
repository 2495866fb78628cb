import { and, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { caseless } from '../../../platform/database/columns.js';
import { uuid } from '../../../platform/validation.js';
import { conjunctsOf, type Comparison, type Filter, type Operator } from './filter.js';
import { keysOf, nameOf, type Path } from './paths.js';

/** Finds the rows in which an attribute equals `value`, by an index. */
export type Lookup = (value: string) => SQL;

/** Where the attributes of a resource are in the database. The keys are their names, such as `name.givenName`. */
export interface FilterSource {
  /** The attributes that have an expression of their own: text, or a time for a `dateTime`. */
  columns: Readonly<Record<string, SQLWrapper>>;
  /** Any other attribute at the top of a resource, as jsonb. */
  json?: (name: string) => SQL;
  /** For a list, a query with its items as the jsonb column `item`. Given a `value`, it may leave out those with another. */
  items: (name: string, value?: string) => SQL;
  /** These stand in for `eq`. One for the `value` of a list may find too many rows, since the items are tested too. */
  lookups: Readonly<Record<string, Lookup>>;
}

const COMPARISONS: Record<Operator, (actual: SQL, given: SQL) => SQL> = {
  eq: (actual, given) => sql`${actual} = ${given}`,
  ne: (actual, given) => sql`${actual} is distinct from ${given}`,
  co: (actual, given) => sql`strpos(${actual}, ${given}) > 0`,
  sw: (actual, given) => sql`starts_with(${actual}, ${given})`,
  ew: (actual, given) => sql`right(${actual}, length(${given})) = ${given}`,
  gt: (actual, given) => sql`${actual} > ${given}`,
  ge: (actual, given) => sql`${actual} >= ${given}`,
  lt: (actual, given) => sql`${actual} < ${given}`,
  le: (actual, given) => sql`${actual} <= ${given}`,
};

/** Text that is no UUID is nobody's id. */
export function byId(find: Lookup): Lookup {
  return (value) => (uuid(value) === value ? find(value) : sql`false`);
}

function valueAt(source: FilterSource, path: Path): SQL {
  const column = source.columns[nameOf(path)];
  if (column) return sql`(${column})`;
  const [outermost = '', ...inner] = keysOf(path);
  const start = path.parents[0]?.multiValued ? sql`item` : (source.json?.(outermost) ?? sql`null::jsonb`);
  return sql`nullif(${start} #>> ${sql.param(inner)}::text[], ${path.attribute.type === 'complex' ? '{}' : ''})`;
}

function compare(source: FilterSource, { op, path, value }: Comparison): SQL {
  const { type, caseExact } = path.attribute;
  const actual = valueAt(source, path);
  if (type === 'dateTime') return COMPARISONS[op](actual, sql`${value}::timestamptz`);
  const given = String(value);
  if (!caseExact) return COMPARISONS[op](caseless(actual), caseless(given));
  return COMPARISONS[op](sql`(${actual} collate "C")`, sql`${given}::text`);
}

/** The `value` that an item must have to match, if the filter names one. */
function requiredValue(filter: Filter): string | undefined {
  for (const each of conjunctsOf(filter))
    if (each.op === 'eq' && each.path.attribute.name === 'value') return String(each.value);
  return undefined;
}

function condition(source: FilterSource, filter: Filter, isInItem: boolean): SQL | undefined {
  switch (filter.op) {
    case 'and':
    case 'or':
      return (filter.op === 'and' ? and : or)(...filter.filters.map((each) => condition(source, each, isInItem)));
    case 'not':
      return sql`(${condition(source, filter.filter, isInItem)}) is not true`;
    case 'some': {
      const { name } = filter.path.attribute;
      const value = requiredValue(filter.filter);
      const items = source.items(name, value);
      return and(
        value === undefined ? undefined : source.lookups[`${name}.value`]?.(value),
        sql`exists (select from (${items}) items where ${condition(source, filter.filter, true)})`,
      );
    }
    case 'pr':
      if (filter.path.attribute.multiValued) return sql`exists (${source.items(filter.path.attribute.name)})`;
      return sql`${valueAt(source, filter.path)} is not null`;
    default: {
      const lookUp = filter.op === 'eq' && !isInItem ? source.lookups[nameOf(filter.path)] : undefined;
      return lookUp ? lookUp(String(filter.value)) : compare(source, filter);
    }
  }
}

export function conditionOf(source: FilterSource, filter: Filter | null): SQL | undefined {
  return filter ? condition(source, filter, false) : undefined;
}
