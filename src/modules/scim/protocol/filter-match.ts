import type { Filter, Operator } from './filter.js';
import type { Attribute } from './schema.js';
import type { Item, Scalar } from './values.js';

/** By bytes, as the database sorts. */
const order = (one: string, other: string): number => Buffer.compare(Buffer.from(one), Buffer.from(other));

const TESTS: Record<Operator, (actual: string, given: string) => boolean> = {
  eq: (actual, given) => actual === given,
  ne: (actual, given) => actual !== given,
  co: (actual, given) => actual.includes(given),
  sw: (actual, given) => actual.startsWith(given),
  ew: (actual, given) => actual.endsWith(given),
  gt: (actual, given) => order(actual, given) > 0,
  ge: (actual, given) => order(actual, given) >= 0,
  lt: (actual, given) => order(actual, given) < 0,
  le: (actual, given) => order(actual, given) <= 0,
};

/** Equal for two values that count as the same. It agrees with `caseless` in the database. */
export function comparable({ caseExact }: Attribute, value: Scalar): string {
  return caseExact ? String(value) : String(value).toLowerCase().replaceAll('ς', 'σ');
}

/** For the filter in the square brackets of a PATCH path. */
export function matches(filter: Filter, item: Item): boolean {
  switch (filter.op) {
    case 'and':
      return filter.filters.every((each) => matches(each, item));
    case 'or':
      return filter.filters.some((each) => matches(each, item));
    case 'not':
      return !matches(filter.filter, item);
    case 'some':
      return matches(filter.filter, item);
    case 'pr':
      return filter.path.attribute.name in item;
    default: {
      const { attribute } = filter.path;
      const actual = item[attribute.name];
      if (actual === undefined) return filter.op === 'ne';
      return TESTS[filter.op](comparable(attribute, actual), comparable(attribute, filter.value));
    }
  }
}
