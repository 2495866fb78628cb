import { z } from 'zod';
import type { Instant } from '../../../platform/instant.js';
import { optional, Refusal, required, text, type Rule } from '../../../platform/validation.js';
import { nameRule, permissionsRule, resourceRule } from '../../access/access-rules.js';
import { MAX_IDENTITIES } from '../../identity-providers/identity-links.js';
import { totpSecretRule } from '../../totp/codes.js';
import { MAX_LENGTHS } from '../../users/user-rules.js';
import { transferMessages } from '../transfer.messages.js';

const MOST_OF_ONE_USER = 1000;

export interface ImportedIdentity {
  /** The slug of an identity provider, or its kind in lower case. */
  provider: string;
  subject: string;
  email: string | null;
}

export interface ImportedRole {
  name: string;
  resource: string | null;
  /** For a role that does not exist yet. */
  permissions: string[];
}

export interface ImportedGroup {
  name: string;
  roles: ImportedRole[];
}

/** What a file brings for a user that is stored outside `users`. */
export interface Extras {
  lastLoginAt?: Instant;
  totpSecret?: string;
  identities?: ImportedIdentity[];
  groups?: ImportedGroup[];
  roles?: ImportedRole[];
}

/** One of our rules as a zod type. */
function ruled<Raw, Clean>(raw: z.ZodType<Raw>, rule: Rule<Raw, Clean>): z.ZodType<Clean> {
  return raw.transform((value, context) => {
    const result = rule(value);
    if (!(result instanceof Refusal)) return result;
    context.addIssue({ code: 'custom', params: { refusal: result } });
    return z.NEVER;
  });
}

const optionalText = z.string().nullish().default(null);
const name = ruled(z.string(), nameRule);
const byName = (given: unknown): unknown => (typeof given === 'string' ? { name: given } : given);

const role = z.preprocess(
  byName,
  z.object({
    name,
    resource: ruled(optionalText, resourceRule),
    permissions: ruled(z.array(z.string()).default([]), permissionsRule),
  }),
);
const roleList = z.array(role).max(MOST_OF_ONE_USER);
const group = z.preprocess(byName, z.object({ name, roles: roleList.default([]) }));
const identity = z.object({
  provider: name,
  subject: ruled(z.string(), required(text(MAX_LENGTHS.externalId))),
  email: ruled(optionalText, text(MAX_LENGTHS.email)),
});

function listRule<Item>(list: z.ZodType<Item[]>): Rule<unknown, Item[] | null> {
  return optional((given: unknown) => {
    const { data, error } = list.safeParse(given);
    if (data) return data;
    const { params } = error.issues[0] as { params?: { refusal: Refusal } };
    return params?.refusal ?? new Refusal(transferMessages.malformedList);
  });
}

export const extraRules = {
  totpSecret: optional(totpSecretRule),
  identities: listRule<ImportedIdentity>(z.array(identity).max(MAX_IDENTITIES)),
  groups: listRule<ImportedGroup>(z.array(group).max(MOST_OF_ONE_USER)),
  roles: listRule<ImportedRole>(roleList),
};

/** All the roles that are named, those of the groups too. */
export const rolesIn = ({ roles = [], groups = [] }: Extras): ImportedRole[] => [
  ...roles,
  ...groups.flatMap((each) => each.roles),
];
