import { inputMessages } from '../../../platform/messages/input.messages.js';
import { acceptId, uuid } from '../../../platform/validation.js';
import type { Filter } from '../protocol/filter.js';
import type { Operation } from '../protocol/operations.js';
import { badRequest } from '../protocol/scim-error.js';
import { readItems } from '../protocol/values.js';
import { scimMessages } from '../scim.messages.js';

/** What the operations on `members` come to, worked out without knowing who is in the group. */
export interface MemberChanges {
  added: Set<string>;
  removed: Set<string>;
  /** Everyone who is not in `added` leaves. */
  removesOthers: boolean;
}

function idsChosenBy(filter: Filter): string[] {
  if (filter.op === 'or') return filter.filters.flatMap(idsChosenBy);
  if (filter.op === 'eq' && filter.path.attribute.name === 'value') return [String(filter.value)];
  throw badRequest('invalidFilter', 'path', scimMessages.membersById);
}

function idsIn({ path, value: given }: Operation): string[] {
  return readItems(path, given).map(({ value }) => {
    if (value === undefined) throw badRequest('invalidValue', 'members.value', inputMessages.required);
    return String(value);
  });
}

export function memberChangesOf(operations: readonly Operation[]): MemberChanges {
  const changes: MemberChanges = { added: new Set(), removed: new Set(), removesOthers: false };
  const { added, removed } = changes;
  for (const operation of operations) {
    const { op, filter, part, value } = operation;
    if (part || (filter && op !== 'remove')) throw badRequest('mutability', 'members', scimMessages.notChangeable);
    // Entra names those who leave in `value`. Only without it does a removal mean everyone.
    if (op === 'replace' || (op === 'remove' && !filter && value == null)) {
      changes.removesOthers = true;
      added.clear();
    }
    for (const given of filter ? idsChosenBy(filter) : idsIn(operation)) {
      // What is no id is no member, so it has left already.
      const id = op === 'remove' ? uuid(given) : acceptId(given, 'members');
      if (typeof id !== 'string') continue;
      (op === 'remove' ? added : removed).delete(id);
      (op === 'remove' ? removed : added).add(id);
    }
  }
  return changes;
}
