import { EVERYTHING } from '../../kernel/rights.js';
import { brokenConstraint } from '../../platform/database/database-errors.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import {
  chain,
  eachOf,
  optional,
  Refusal,
  required,
  text,
  type Checked,
  type Maybe,
} from '../../platform/validation.js';
import { accessMessages } from './access.messages.js';

export const MAX_NAME = 100;
export const MAX_DESCRIPTION = 1000;
export const MAX_PERMISSIONS = 200;
export const MAX_RESOURCE = 200;

export interface NamedInput {
  name?: Maybe<string>;
  description?: Maybe<string>;
}

interface Named {
  name: string;
  description: string | null;
}

export const nameRule = required(text(MAX_NAME));
const descriptionRule = text(MAX_DESCRIPTION, { multiline: true });

/** The name and description after `input` has been applied to `current`. */
export function checkNamed(input: NamedInput, current?: Named): Checked<Named> {
  return {
    name: current && input.name === undefined ? current.name : nameRule(input.name),
    description: current && input.description === undefined ? current.description : descriptionRule(input.description),
  };
}

export function throwAsNameTaken(error: unknown): never {
  throw brokenConstraint(error)?.endsWith('_name_key')
    ? InputError.of(UserErrorCode.TAKEN, 'name', accessMessages.nameTaken)
    : error;
}

export function permissionRule(raw: string): string | Refusal {
  const permission = raw.trim();
  return permission === EVERYTHING || /^\w[\w.:/-]{0,99}$/.test(permission)
    ? permission
    : new Refusal(accessMessages.malformedPermission);
}

export const permissionsRule = required(eachOf(permissionRule, MAX_PERMISSIONS));

export function groupResource(groupId: string): string {
  return `group:${groupId.toLowerCase()}`;
}

/** Empty text is refused, since reading it as null would grant app-wide. */
export const resourceRule = optional(
  chain(required(text(MAX_RESOURCE)), (resource: string) =>
    /^group:[\da-f-]{36}$/i.test(resource) ? resource.toLowerCase() : resource,
  ),
);
