import validator from 'validator';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { chain, optional, Refusal, text, type Maybe, type Rule } from '../../platform/validation.js';
import { storedSpelling } from './email-spellings.js';
import type { Profile } from './user.js';
import { userMessages } from './users.messages.js';

export const MAX_LENGTHS = { email: 254, name: 150, phone: 50, address: 500, externalId: 255, url: 2000 } as const;

export type ProfileInput = { [Field in keyof Profile]?: Maybe<string> };
export type CheckedProfile = { [Field in keyof Profile]: string | null | Refusal };

/** Quotes, spaces, and invisible or full-width characters are legal in an address, but only serve to imitate someone else's. */
const DECEPTIVE = /["\s\p{Default_Ignorable_Code_Point}\uFF00-\uFFEF]/u;

const email = chain(
  text(MAX_LENGTHS.email),
  optional((value: string) =>
    !DECEPTIVE.test(value) && validator.isEmail(value)
      ? storedSpelling(value)
      : new Refusal(userMessages.malformedEmail),
  ),
);

/** ASCII only: letters of other scripts would let one username pass for another. */
function username(raw: Maybe<string>): string | null | Refusal {
  const value = raw?.trim();
  if (!value) return null;
  return /^[\w.-]{3,50}$/.test(value) ? value : new Refusal(userMessages.malformedUsername);
}

function country(raw: Maybe<string>): string | null | Refusal {
  const value = raw?.trim();
  if (!value) return null;
  const isReal = /^[a-z]{2}$/i.test(value) && validator.isISO31661Alpha2(value);
  return isReal ? value.toUpperCase() : new Refusal(userMessages.unknownCountry);
}

export const profileRules: Record<keyof Profile, Rule<Maybe<string>, string | null>> = {
  email,
  username,
  firstName: text(MAX_LENGTHS.name),
  lastName: text(MAX_LENGTHS.name),
  nickname: text(MAX_LENGTHS.name),
  phone: text(MAX_LENGTHS.phone),
  address: text(MAX_LENGTHS.address, { multiline: true }),
  country,
  department: text(MAX_LENGTHS.name),
};

const PROFILE_FIELDS = Object.keys(profileRules) as (keyof Profile)[];

/** The profile after `input` has been applied to `current`: an omitted field stays, and null clears it. */
export function checkProfile(input: ProfileInput, current: Profile): CheckedProfile {
  const checked = {} as CheckedProfile;
  for (const field of PROFILE_FIELDS) {
    checked[field] = input[field] === undefined ? current[field] : profileRules[field](input[field]);
  }

  if (checked.email === null && current.email !== null) {
    checked.email = new Refusal(inputMessages.required);
  } else if (checked.email === null && checked.username === null) {
    checked[current.username === null ? 'email' : 'username'] = new Refusal(userMessages.emailOrUsernameRequired);
  }
  return checked;
}

const url = text(MAX_LENGTHS.url);

/** Only stored and handed out. The server never fetches it. */
export const avatarUrlRule = chain(
  url,
  optional((value: string) => {
    const parsed = /^https:\/\//i.test(value) ? URL.parse(value) : null;
    const isPlain = parsed !== null && !parsed.username && !parsed.password && parsed.href.length <= MAX_LENGTHS.url;
    return isPlain ? parsed.href : new Refusal(userMessages.malformedHttpsUrl);
  }),
);

/** An export also holds the addresses of uploads, which are relative unless PUBLIC_URL is set. */
export function importedAvatarRule(raw: Maybe<string>): string | null | Refusal {
  return /^(http:\/\/[\w.:/-]{1,200})?\/files\/[\da-f-]{36}$/.test(raw ?? '') ? url(raw) : avatarUrlRule(raw);
}
