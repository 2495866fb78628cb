import { and, eq, or, sql, type SQL } from 'drizzle-orm';
import { InputError, UserErrorCode, type Problem } from '../../platform/errors.js';
import { Refusal, uuid, type Maybe } from '../../platform/validation.js';
import { groupMembers } from '../access/groups.table.js';
import type { UserStatus } from '../users/user.js';
import { users } from '../users/users.table.js';
import { directoryMessages } from './directory.messages.js';
import {
  caselessOperators,
  emailOperators,
  idOperators,
  nameOperators,
  negated,
  timeOperators,
  type Operators,
} from './field-filters.js';

export const MAX_FILTER_DEPTH = 10;
export const MAX_FILTER_SIZE = 5000;
export const MAX_FILTER_CONDITIONS = 200;

const FIELDS = {
  id: idOperators(users.id),
  email: emailOperators(users.email),
  username: caselessOperators(users.username),
  firstName: nameOperators(users.firstName),
  lastName: nameOperators(users.lastName),
  nickname: nameOperators(users.nickname),
  country: caselessOperators(users.country),
  department: nameOperators(users.department),
  externalId: nameOperators(users.externalId),
  createdAt: timeOperators(users.createdAt),
  updatedAt: timeOperators(users.updatedAt),
} satisfies Record<string, Operators>;

export type UserFilter = { [Field in keyof typeof FIELDS]?: Maybe<object> } & {
  status?: Maybe<UserStatus>;
  groupId?: Maybe<string>;
  and?: Maybe<UserFilter[]>;
  or?: Maybe<UserFilter[]>;
  not?: Maybe<UserFilter>;
};

const FIELD_NAMES = Object.keys(FIELDS) as (keyof typeof FIELDS)[];

function isMemberOf(rawGroupId: string): SQL | Refusal {
  const groupId = uuid(rawGroupId);
  if (groupId instanceof Refusal) return groupId;
  return sql`${users.id} in (select ${groupMembers.userId} from ${groupMembers} where ${groupMembers.groupId} = ${groupId})`;
}

/** Throws all problems together, each under its path, such as `filter.or.1.email.eq`. */
export function conditionOf(root: UserFilter): SQL {
  const problems: Problem[] = [];
  let [conditions, values] = [0, 0];

  function count(operand?: unknown): void {
    conditions += 1;
    values += Array.isArray(operand) ? operand.length : 0;
    if (conditions > MAX_FILTER_CONDITIONS || values > MAX_FILTER_SIZE) {
      throw InputError.of(
        UserErrorCode.INVALID,
        'filter',
        directoryMessages.filterTooLarge(MAX_FILTER_CONDITIONS, MAX_FILTER_SIZE),
      );
    }
  }

  function accepted(field: string, result: SQL | Refusal | undefined): SQL | undefined {
    if (!(result instanceof Refusal)) return result;
    problems.push({ code: result.code, field, text: result.text });
    return undefined;
  }

  function translate(filter: UserFilter, path: string, depth: number): SQL {
    if (depth > MAX_FILTER_DEPTH)
      throw InputError.of(UserErrorCode.INVALID, 'filter', directoryMessages.filterTooDeep(MAX_FILTER_DEPTH));
    count();
    const each = (name: 'and' | 'or'): SQL[] =>
      (filter[name] ?? []).map((inner, index) => translate(inner, `${path}.${name}.${index}`, depth + 1));

    const tests = FIELD_NAMES.flatMap((field) =>
      Object.entries(filter[field] ?? {}).map(([operator, operand]: [string, unknown]) => {
        if (operand === undefined) return undefined;
        count(operand);
        // Passing over a null would turn a look-up by a missing value into a list of everyone.
        const result =
          operand === null ? new Refusal(directoryMessages.nullOperand) : FIELDS[field][operator]?.(operand as never);
        return accepted(`${path}.${field}.${operator}`, result);
      }),
    );
    const all = and(
      ...tests,
      filter.status == null ? undefined : eq(users.status, filter.status),
      filter.groupId == null ? undefined : accepted(`${path}.groupId`, isMemberOf(filter.groupId)),
      ...each('and'),
      filter.or == null ? undefined : (or(...each('or')) ?? sql`false`),
      filter.not == null ? undefined : negated(translate(filter.not, `${path}.not`, depth + 1)),
    );
    return all ?? sql`true`;
  }

  const condition = translate(root, 'filter', 1);
  if (problems.length > 0) throw new InputError(problems);
  return condition;
}
