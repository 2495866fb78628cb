import { and, eq, or, sql, type SQL } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import type { Queryable } from '../../platform/database/database.js';
import { InputError, type Problem, UserErrorCode } from '../../platform/errors.js';
import { chain, type Maybe, Refusal, type Rule, uuid } from '../../platform/validation.js';
import { READ_ACCESS } from '../access/access.declarations.js';
import type { UserStatus } from '../users/user.js';
import { users } from '../users/users.table.js';
import { directoryMessages } from './directory.messages.js';
import {
  caselessOperators,
  containing,
  emailOperators,
  idOperators,
  nameOperators,
  negated,
  type Operators,
  phoneOperators,
  timeOperators,
} from './field-filters.js';
import { groupsByRole, holdsRole, isMemberOf, lastLoginMeets, lastLoginOperators } from './related-filters.js';

export const MAX_FILTER_DEPTH = 10;
export const MAX_FILTER_SIZE = 5000;
export const MAX_FILTER_CONDITIONS = 200;

const FIELDS = {
  id: idOperators(users.id),
  email: emailOperators(users.email, users.searchText),
  username: caselessOperators(users.username),
  firstName: nameOperators(users.firstName),
  lastName: nameOperators(users.lastName),
  nickname: nameOperators(users.nickname),
  phone: phoneOperators(users.phone),
  country: caselessOperators(users.country),
  department: nameOperators(users.department),
  externalId: nameOperators(users.externalId),
  createdAt: timeOperators(users.createdAt),
  updatedAt: timeOperators(users.updatedAt),
  deletedAt: timeOperators(users.deletedAt),
} satisfies Record<string, Operators>;

export type UserFilter = { [Field in keyof typeof FIELDS]?: Maybe<object> } & {
  status?: Maybe<UserStatus>;
  emailVerified?: Maybe<boolean>;
  lastLoginAt?: Maybe<{ isNull?: Maybe<boolean> }>;
  groupId?: Maybe<string>;
  roleId?: Maybe<string>;
  userMetadata?: unknown;
  appMetadata?: unknown;
  and?: Maybe<UserFilter[]>;
  or?: Maybe<UserFilter[]>;
  not?: Maybe<UserFilter>;
};

const FIELD_NAMES = Object.keys(FIELDS) as (keyof typeof FIELDS)[];

/** Their conditions are true or false, and never null. */
const RELATED_FIELDS = new Set(['lastLoginAt', 'groupId', 'roleId']);

/** A plain NOT lets PostgreSQL make an anti-join of an EXISTS. */
function opposite(filter: UserFilter, condition: SQL): SQL {
  return Object.keys(filter).every((field) => RELATED_FIELDS.has(field)) ? sql`not (${condition})` : negated(condition);
}

/** Throws all problems together, each under its path, such as `filter.or.1.email.eq`. */
function translateAll(root: UserFilter, holdersOf: (roleId: string) => SQL): SQL {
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

    function testsOf(
      field: keyof typeof FIELDS | 'lastLoginAt',
      operators: Operators,
    ): Record<string, SQL | undefined> {
      const tests: Record<string, SQL | undefined> = {};
      for (const [operator, operand] of Object.entries(filter[field] ?? {}) as [string, unknown][]) {
        if (operand === undefined) continue;
        count(operand);
        // Passing over a null would turn a look-up by a missing value into a list of everyone.
        const result =
          operand === null ? new Refusal(directoryMessages.nullOperand) : operators[operator]?.(operand as never);
        tests[operator] = accepted(`${path}.${field}.${operator}`, result);
      }
      return tests;
    }

    function testOf<Field extends keyof UserFilter>(
      field: Field,
      rule: Rule<NonNullable<UserFilter[Field]>, SQL>,
    ): SQL | undefined {
      const operand = filter[field];
      return operand == null ? undefined : accepted(`${path}.${field}`, rule(operand));
    }

    const all = and(
      ...FIELD_NAMES.flatMap((field) => Object.values(testsOf(field, FIELDS[field]))),
      lastLoginMeets(testsOf('lastLoginAt', lastLoginOperators), filter.lastLoginAt?.isNull === true),
      testOf('status', (status) => eq(users.status, status)),
      testOf('emailVerified', (isVerified) => eq(users.emailVerified, isVerified)),
      testOf('groupId', chain(uuid, isMemberOf)),
      testOf('roleId', chain(uuid, holdersOf)),
      testOf('userMetadata', (wanted) => containing(users.userMetadata, wanted)),
      testOf('appMetadata', (wanted) => containing(users.appMetadata, wanted)),
      ...each('and'),
      filter.or == null ? undefined : (or(...each('or')) ?? sql`false`),
      filter.not == null ? undefined : opposite(filter.not, translate(filter.not, `${path}.not`, depth + 1)),
    );
    return all ?? sql`true`;
  }

  const condition = translate(root, 'filter', 1);
  if (problems.length > 0) throw new InputError(problems);
  return condition;
}

/** Who holds a role is known only with `access:read`, as in `User.roles`. */
export async function conditionOf(db: Queryable, actor: Actor, filter: UserFilter): Promise<SQL> {
  const roleIds: string[] = [];
  const withoutRoles = translateAll(filter, (roleId) => {
    roleIds.push(roleId);
    return sql`false`;
  });
  if (roleIds.length === 0) return withoutRoles;

  authorize(actor, READ_ACCESS);
  const groups = await groupsByRole(db, roleIds);
  return translateAll(filter, (roleId) => holdsRole(roleId, groups.get(roleId)));
}
