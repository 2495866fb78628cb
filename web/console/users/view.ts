import { useView } from '../navigation.js';
import type { UserFilter, UserOrder } from '../operations.generated.js';
import { instantIn } from '../parts/format.js';

type View = ReturnType<typeof useView>;

const SORTS = { name: 'LAST_NAME', email: 'EMAIL', created: 'CREATED_AT' } as const;
export const USUAL_SORT = '-created';

export type Sort = keyof typeof SORTS;

/** The filters that are set in the dialog, by their names in the URL. */
export const MORE_FILTERS = ['verified', 'country', 'department', 'dormant', 'group', 'role'];

/** `sort` is a column's name, with a minus in front for descending order. */
export function orderOf({ sort = USUAL_SORT }: View): UserOrder {
  const [, field = 'CREATED_AT'] = Object.entries(SORTS).find(([name]) => name === sort.replace(/^-/, '')) ?? [];
  return { field, direction: sort.startsWith('-') ? 'DESC' : 'ASC' };
}

/** Without any filter it is undefined, for which the server has its quickest way. */
export function filterOf({
  status,
  verified,
  country,
  department,
  dormant,
  group,
  role,
}: View): UserFilter | undefined {
  const dormantSince = instantIn(dormant);
  const filter: UserFilter = {
    ...(status === 'active' && { status: 'ACTIVE' }),
    ...(status === 'inactive' && { status: 'INACTIVE' }),
    ...(status === 'deleted' && { deletedAt: { isNull: false } }),
    ...(verified && { emailVerified: verified === 'yes' }),
    ...(country && { country: { eq: country } }),
    ...(department && { department: { eq: department } }),
    ...(dormantSince && { not: { lastLoginAt: { gte: dormantSince } } }),
    ...(group && { groupId: group }),
    ...(role && { roleId: role }),
  };
  return Object.keys(filter).length > 0 ? filter : undefined;
}
