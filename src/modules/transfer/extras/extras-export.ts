import { sql, type SQL } from 'drizzle-orm';
import type { Instant } from '../../../platform/instant.js';
import { groupMembers, groups } from '../../access/groups.table.js';
import { roleGrants, roles } from '../../access/roles.table.js';
import { identities, identityProviders } from '../../identity-providers/identity-providers.table.js';
import { secondFactors } from '../../totp/second-factors.table.js';
import { lastLogins } from '../../users/last-logins.table.js';
import type { ImportedGroup, ImportedIdentity, ImportedRole } from './extras.js';

const rolesWhere = (holder: SQL): SQL => sql`(
  select coalesce(json_agg(json_strip_nulls(json_build_object('name', role.name, 'resource', given.resource, 'permissions', role.permissions))
    order by given.created_at, given.id), '[]')
  from ${roleGrants} given join ${roles} role on role.id = given.role_id where ${holder})`;

/** For a select from `users`: each of the extras, in the form that the import reads. The TOTP secret is still sealed. */
export const EXTRA_COLUMNS = {
  lastLoginAt: sql<Instant | null>`(select logged_in_at from ${lastLogins} where user_id = users.id)`.mapWith(
    lastLogins.loggedInAt,
  ),
  totpSecret: sql<
    string | null
  >`(select secret from ${secondFactors} where user_id = users.id and enabled_at is not null)`,
  identities: sql<ImportedIdentity[]>`(
    select coalesce(json_agg(json_build_object('provider', provider.slug, 'subject', link.subject, 'email', link.email) order by link.id), '[]')
    from ${identities} link join ${identityProviders} provider on provider.id = link.provider_id where link.user_id = users.id)`,
  groups: sql<ImportedGroup[]>`(
    select coalesce(json_agg(json_build_object('name', team.name, 'roles', ${rolesWhere(sql`given.group_id = team.id`)}) order by team.name), '[]')
    from ${groupMembers} member join ${groups} team on team.id = member.group_id where member.user_id = users.id)`,
  roles: sql<ImportedRole[]>`${rolesWhere(sql`given.user_id = users.id`)}`,
};
