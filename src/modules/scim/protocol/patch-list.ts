import { inputMessages } from '../../../platform/messages/input.messages.js';
import { SCIM_LIMITS } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import { comparable, matches } from './filter-match.js';
import { conjunctsOf, type Filter } from './filter.js';
import type { Operation } from './operations.js';
import { nameOf, type Path } from './paths.js';
import { badRequest } from './scim-error.js';
import { omit, readItem, readItems, readScalar, type Item } from './values.js';

function withinLimit(path: Path, items: Item[]): Item[] {
  if (items.length <= SCIM_LIMITS.items) return items;
  throw badRequest('invalidValue', nameOf(path), inputMessages.tooMany(SCIM_LIMITS.items));
}

/** The item's values as they are compared, in the order of the schema. */
function comparableValues({ attribute }: Path, item: Item): (string | null)[] {
  return (attribute.subAttributes ?? []).map((part) => {
    const value = item[part.name];
    return value === undefined ? null : comparable(part, value);
  });
}

/** An item that is already there, apart from its label and its rank, is updated. */
function added(path: Path, items: Item[], given: Item[]): Item[] {
  const identityOf = (item: Item): string => JSON.stringify(comparableValues(path, omit(item, 'primary', 'display')));
  const merged = new Map(items.map((item) => [identityOf(item), item]));
  for (const item of given) merged.set(identityOf(item), { ...merged.get(identityOf(item)), ...item });
  return [...merged.values()];
}

/** Entra names the items to remove in `value`, by some of their sub-attributes. */
function without(path: Path, items: Item[], given: Item[]): Item[] {
  const named = given.filter((item) => Object.keys(item).length > 0).map((item) => comparableValues(path, item));
  return items.filter((item) => {
    const values = comparableValues(path, item);
    return !named.some((wanted) => wanted.every((value, index) => value === null || value === values[index]));
  });
}

function changedList({ op, path, value }: Operation, items: Item[]): Item[] {
  const given = withinLimit(path, readItems(path, value));
  if (op === 'remove') return value == null ? [] : without(path, items, given);
  return added(path, op === 'add' ? items : [], given);
}

/** The item that a filter such as `type eq "work"` spells out. Null for one that leaves a choice. */
function describedBy(filter: Filter | undefined): Item | null {
  const item: Item = {};
  for (const each of filter ? conjunctsOf(filter) : []) {
    if (each.op !== 'eq') return null;
    if (each.value !== '') item[each.path.attribute.name] = each.value;
  }
  return item;
}

/** Null removes the item. */
function changedItem({ op, path, part, value }: Operation, item: Item): Item | null {
  if (part) {
    const { name } = part.attribute;
    const next = op === 'remove' ? undefined : readScalar(part, value);
    return next === undefined ? omit(item, name) : { ...item, [name]: next };
  }
  return op === 'remove' || value === null ? null : { ...item, ...readItem(path, value) };
}

function changedItems(operation: Operation, items: Item[]): Item[] {
  const { op, path, filter } = operation;
  const chosen = new Set(items.filter((item) => !filter || matches(filter, item)));
  if (chosen.size > 0 || op === 'remove')
    return items
      .map((item) => (chosen.has(item) ? changedItem(operation, item) : item))
      .filter((item) => item !== null);

  // Entra adds to an item that is not there yet. To replace in a list that has no items is to add, too.
  const described = op === 'add' || items.length === 0 ? describedBy(filter) : null;
  if (!described) throw badRequest('noTarget', nameOf(path), scimMessages.noMatch);
  return items.concat(changedItem(operation, described) ?? []);
}

/** An item that becomes the primary one takes that rank from the others. */
function withOnePrimary(path: Path, before: Item[], after: Item[]): Item[] {
  const [primary, another] = after.filter((item) => item.primary === true && !before.includes(item));
  if (another) throw badRequest('invalidValue', nameOf(path), scimMessages.severalPrimary);
  return after.map((item) => (primary && item !== primary && item.primary ? { ...item, primary: false } : item));
}

/** A multi-valued attribute after the operation. `items` stays as it is. */
export function patchedList(operation: Operation, items: Item[]): Item[] {
  const { path, filter, part } = operation;
  const after = (filter ?? part) ? changedItems(operation, items) : changedList(operation, items);
  return withOnePrimary(path, items, withinLimit(path, after));
}
