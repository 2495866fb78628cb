import { and, eq } from 'drizzle-orm';
import type { Account, AccountClaims } from 'oidc-provider';
import { SECOND } from '../../../platform/clock.js';
import { wholeClaims, withClaims } from '../../sessions/token-claims.js';
import type { User } from '../../users/user.js';
import { isActiveUser, userColumns, users } from '../../users/users.table.js';
import { scopesIn } from '../scopes.js';
import type { ProviderDependencies } from './dependencies.js';

/** What each scope tells an application. */
export const CLAIMS = {
  openid: ['sub', 'auth_time'],
  profile: ['name', 'given_name', 'family_name', 'nickname', 'preferred_username', 'picture', 'updated_at'],
  email: ['email', 'email_verified'],
  phone: ['phone_number', 'phone_number_verified'],
  address: ['address'],
  groups: ['groups', 'omitted_claims'],
  roles: ['roles', 'omitted_claims'],
};

const LISTS = ['groups', 'roles'] as const;

const listsIn = (scope: unknown): (typeof LISTS)[number][] => LISTS.filter((list) => scopesIn(scope).includes(list));

/** OpenID Connect has a claim without a value left out. */
const present = (claims: object): object =>
  Object.fromEntries(Object.entries(claims).filter(([, value]) => value != null));

function profileOf({ avatarUrls }: ProviderDependencies, issuer: string, user: User): object {
  const { firstName, lastName, email, phone, address, country } = user;
  const picture = avatarUrls.shown(user.avatarUrl);
  return present({
    name: [firstName, lastName].filter(Boolean).join(' ') || null,
    given_name: firstName,
    family_name: lastName,
    nickname: user.nickname,
    preferred_username: user.username,
    picture: picture?.startsWith('/') ? issuer + picture : picture,
    updated_at: Math.floor(Date.parse(user.updatedAt) / SECOND),
    ...(email !== null && { email, email_verified: user.emailVerified }),
    ...(phone !== null && { phone_number: phone, phone_number_verified: false }),
    ...((address ?? country) !== null && { address: present({ formatted: address, country }) }),
  });
}

async function activeUser({ database }: ProviderDependencies, id: string): Promise<User | undefined> {
  const [user] = await database.orm
    .select(userColumns)
    .from(users)
    .where(and(eq(users.id, id), isActiveUser));
  return user;
}

export async function findAccount(
  deps: ProviderDependencies,
  issuer: string,
  id: string,
): Promise<Account | undefined> {
  const { orm } = deps.database;
  const user = await activeUser(deps, id);
  if (!user) return undefined;
  return {
    accountId: id,
    async claims(use, scope): Promise<AccountClaims> {
      // An ID token often ends up in a cookie, so lists that are too long for one are left to userinfo.
      const lists = await (use === 'userinfo'
        ? wholeClaims(orm, user, listsIn(scope))
        : withClaims(orm, user, listsIn(scope), {}));
      return { ...profileOf(deps, issuer, user), ...lists, sub: id };
    },
  };
}

/** What another service learns of the user from an access token, besides their id. */
export async function claimsForService(
  deps: ProviderDependencies,
  id: string,
  scope: unknown,
): Promise<Record<string, unknown>> {
  const user = await activeUser(deps, id);
  const chosen = [...listsIn(scope), ...(scopesIn(scope).includes('email') ? (['email'] as const) : [])];
  return user ? withClaims(deps.database.orm, user, chosen, {}) : {};
}
