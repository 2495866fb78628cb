import { inputMessages } from '../../../platform/messages/input.messages.js';
import { accept, isLongerThan, Refusal, text } from '../../../platform/validation.js';
import { MAX_LENGTHS } from '../../users/user-rules.js';
import { SCIM_LIMITS } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import type { Operation, Write } from './operations.js';
import { patchedList } from './patch-list.js';
import { keysOf } from './paths.js';
import { ScimError } from './scim-error.js';
import { hasContent, itemsAt, readScalar, textAt, withValueAt, type Attributes } from './values.js';

function applyOne(attributes: Attributes, operation: Operation): Attributes {
  const { op, path, value } = operation;
  const result = withValueAt(
    attributes,
    keysOf(path),
    path.attribute.multiValued
      ? patchedList(operation, itemsAt(attributes, path.attribute.name))
      : readScalar(path, op === 'remove' ? null : value),
  );
  // After each operation, since the size bounds the work of the next.
  if (Buffer.byteLength(JSON.stringify(result)) > SCIM_LIMITS.resourceBytes)
    throw new ScimError(400, scimMessages.resourceTooLarge(SCIM_LIMITS.resourceBytes), 'invalidValue');
  return result;
}

/** The attributes after a write, by RFC 7644, section 3.5. `current` stays as it is. */
export function applyWrite(current: Attributes, { isWhole, operations }: Write): Attributes {
  const result = operations.reduce(applyOne, isWhole ? {} : current);
  // Only now, since one operation may begin an item and the next fill it.
  return Object.entries(result).reduce(
    (tidied, [name, value]) => (Array.isArray(value) ? withValueAt(tidied, [name], value.filter(hasContent)) : tidied),
    result,
  );
}

/** A `userName` or an `externalId`. It must be one line of text, but is neither trimmed nor normalised. */
export function keptAsSent(attributes: Attributes, name: string): string | null {
  const value = textAt(attributes, name);
  const longest = MAX_LENGTHS.externalId;
  const checked = isLongerThan(value ?? '', longest)
    ? new Refusal(inputMessages.tooLong(longest))
    : text(longest)(value);
  return accept({ [name]: checked })[name] === null ? null : value;
}
