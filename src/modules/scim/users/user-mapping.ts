import { inputMessages } from '../../../platform/messages/input.messages.js';
import { accept, Refusal } from '../../../platform/validation.js';
import { profileRules } from '../../users/user-rules.js';
import { UserStatus } from '../../users/user.js';
import type { UserInput } from '../../users/users.service.js';
import { keptAsSent } from '../protocol/patch.js';
import { itemsAt, omit, textAt, withValueAt, type Attributes, type Item } from '../protocol/values.js';
import { ADDRESSES, EMAILS, PHONE_NUMBERS, SHARED_VALUES } from './shared-fields.js';
import type { OwnRow } from './user-store.js';

/** A SCIM user, taken apart into what goes to `users` and what goes to `scim_users`. */
export interface SplitUser {
  input: UserInput;
  own: OwnRow;
}

const typeOf = ({ type = '' }: Item): string => String(type).toLowerCase();

/** Nobody answers a call to a fax. An address that is marked as a side one must not become the way to log in. */
function isUsable(list: string, item: Item): boolean {
  if (item.primary === true || typeOf(item) === 'work') return true;
  return list === EMAILS.name ? item.primary !== false : !['fax', 'pager'].includes(typeOf(item));
}

/** The primary item, or else the one for work, or else the first. */
function mainOf(list: string, items: Item[]): Item | undefined {
  const usable = items.filter((item) => isUsable(list, item));
  return usable.find(({ primary }) => primary) ?? usable.find((item) => typeOf(item) === 'work') ?? usable[0];
}

/** The inverse of `allAttributes`. An email and a status that are missing stay as they are, since a user needs both. */
export function splitUser(attributes: Attributes): SplitUser {
  const input: UserInput = {};
  let rest: Attributes = omit(attributes, 'userName', 'externalId', 'active', 'groups');
  for (const [field, keys] of Object.entries(SHARED_VALUES)) {
    input[field as keyof typeof SHARED_VALUES] = textAt(attributes, ...keys);
    rest = withValueAt(rest, keys);
  }

  const lists: Record<string, object[]> = {};
  for (const { name, key, field } of [EMAILS, PHONE_NUMBERS, ADDRESSES]) {
    const items = itemsAt(attributes, name);
    const main = mainOf(name, items);
    const moved: Record<string, null> = { [key]: null };
    input[field] = textAt(main ?? {}, key);
    if (name === ADDRESSES.name) {
      // A directory may hold the name of a country, where a user has a code. The name then stays with the address.
      const country = textAt(main ?? {}, 'country');
      if (!(profileRules.country(country) instanceof Refusal)) [input.country, moved.country] = [country, null];
    }
    if (items.length > 0) lists[name] = items.map((item) => (item === main ? { ...item, ...moved } : item));
  }

  input.email ??= undefined;
  if (attributes.active !== undefined) input.status = attributes.active ? UserStatus.ACTIVE : UserStatus.INACTIVE;
  const { userName } = accept({ userName: keptAsSent(attributes, 'userName') ?? new Refusal(inputMessages.required) });
  return {
    input,
    own: { userName, externalId: keptAsSent(attributes, 'externalId'), attributes: { ...rest, ...lists } },
  };
}
