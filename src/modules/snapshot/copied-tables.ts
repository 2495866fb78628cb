import { getTableName } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';
import { groupMembers, groups } from '../access/groups.table.js';
import { roleGrants, roles } from '../access/roles.table.js';
import { users } from '../users/users.table.js';

export interface CopiedColumn<Field extends string = string> {
  /** In SQL. */
  name: string;
  /** In GraphQL. */
  field: Field;
  definition: PgColumn;
}

export interface CopiedTable<Field extends string = string> {
  name: string;
  /** The names of the primary key's columns, in its order. */
  key: string[];
  columns: CopiedColumn<Field>[];
}

function copy<Field extends string>(
  table: PgTable & Record<NoInfer<Field>, PgColumn>,
  key: Field[],
  others: Field[],
): CopiedTable<Field> {
  const columns = [...key, ...others].map((field) => ({ name: toSnakeCase(field), field, definition: table[field] }));
  return { name: getTableName(table), key: key.map(toSnakeCase), columns };
}

/**
 * What a snapshot and a mirror hold, each table after those that it refers to. A column that is added here reaches
 * existing mirrors too. It must hold no secret, and every write to it must be in the change log.
 */
export const COPIED = {
  users: copy(
    users,
    ['id'],
    [
      'email',
      'emailVerified',
      'username',
      'firstName',
      'lastName',
      'nickname',
      'phone',
      'address',
      'country',
      'department',
      'avatarUrl',
      'externalId',
      'userMetadata',
      'appMetadata',
      'status',
      'version',
      'createdAt',
      'updatedAt',
      'deletedAt',
    ],
  ),
  groups: copy(groups, ['id'], ['name', 'description', 'createdAt']),
  groupMembers: copy(groupMembers, ['userId', 'groupId'], ['createdAt']),
  roles: copy(roles, ['id'], ['name', 'description', 'permissions', 'isCustomerRole', 'createdAt']),
  roleGrants: copy(roleGrants, ['id'], ['roleId', 'userId', 'groupId', 'resource', 'createdAt']),
};

export const COPIED_TABLES: readonly CopiedTable[] = Object.values(COPIED);
