import type { ISql } from 'postgres';

/**
 * Selects the roles that a data API such as Supabase's lets its callers act as, each with its default privileges on a
 * new table. They are PUBLIC, the usual names, and any role that may write by default and can be used only through SET
 * ROLE.
 */
const API_ROLES = `
  with defaults as (
    select grantee, array_agg(privilege_type) as privileges
    from pg_default_acl, aclexplode(defaclacl)
    where defaclobjtype = 'r' and defaclnamespace in (0, to_regnamespace(quote_ident(current_schema())))
      and privilege_type in ('SELECT', 'INSERT', 'UPDATE', 'DELETE')
    group by grantee
  )
  select 0 as id, 'public' as name, privileges from defaults where grantee = 0
  union all
  select api.oid, quote_ident(rolname), coalesce(privileges, '{SELECT,INSERT,UPDATE,DELETE}')
  from pg_roles api left join defaults on grantee = api.oid
  where rolname <> current_user and (
    rolname ~ '(^|_)(anon|anonymous|authenticated|service_role)(_|$)'
    or 'INSERT' = any(privileges) and not rolcanlogin and not exists (
      select from pg_roles member
      where member.rolcanlogin and not member.rolsuper and member.rolname <> current_user and pg_has_role(member.oid, api.oid, 'usage')))`;

/** A table with a policy, or with fewer rights than the default, has been set up on purpose. So has a grant on a column. */
const REVOCATIONS = `
  select format('revoke all on %s from %s', relation.oid::regclass, api.name) || coalesce((
    select string_agg(format('; grant %s (%I) on %s to %s', privilege_type, attname, relation.oid::regclass, api.name), '')
    from pg_attribute, aclexplode(attacl) where attrelid = relation.oid and grantee = api.id
  ), '') as statement
  from pg_class own
  cross join (${API_ROLES}) api
  cross join lateral (
    select own.oid union
    select objid from pg_depend join pg_class on pg_class.oid = objid where refobjid = own.oid and relkind = 'S'
  ) relation
  where own.relnamespace = to_regnamespace(quote_ident(current_schema())) and own.relname = any($1::text[]) and api.id <> own.relowner
    and api.privileges <@ array(select privilege_type from aclexplode(own.relacl) where grantee = api.id)
    and not exists (select from pg_policy where polrelid = own.oid)`;

/** Takes back what default privileges gave such roles on these tables, which hold password hashes and grants. */
export async function closeToApiRoles(db: ISql, tables: readonly string[]): Promise<void> {
  for (const { statement } of await db.unsafe<{ statement: string }[]>(REVOCATIONS, [tables as string[]]))
    await db.unsafe(statement).simple();
}
