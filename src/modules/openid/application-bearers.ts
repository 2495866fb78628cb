import type { Actor, ApplicationIdentity } from '../../kernel/actor.js';
import { callerMessages } from '../../kernel/caller.messages.js';
import type { Rights } from '../../kernel/rights.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { ApiError } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import type { Authentication, BearerKind } from '../access/authenticator.js';
import { rightsIfActive } from '../access/held-rights.js';
import type { ApplicationStore } from '../applications/application-store.js';
import type { UserObserver } from '../users/user-observer.js';
import type { User } from '../users/user.js';
import type { Grants } from './grants.js';
import type { OpenIdSettings } from './openid.declarations.js';
import { limitOf, READ_ME, rightsIn, scopesIn } from './scopes.js';
import { ACCESS_TOKEN_KINDS, ACCESS_TOKEN_PREFIX, type TokenStore } from './token-store.js';

interface Dependencies extends Pick<Platform<OpenIdSettings>, 'database' | 'settings'> {
  applicationStore: ApplicationStore;
  grants: Grants;
  tokenStore: TokenStore;
}

function asItself(id: string, rights: Rights): ApplicationIdentity {
  return { kind: 'application', id, applicationId: id, userId: null, readsUser: false, rights };
}

/** Lets an application's access token into the API, with what its scopes, the application and the user all have. */
export class ApplicationBearers implements BearerKind, UserObserver {
  constructor(private readonly deps: Dependencies) {}

  recognises(token: string): boolean {
    return token.startsWith(ACCESS_TOKEN_PREFIX);
  }

  async lookUp(secret: string): Promise<Authentication | null> {
    const { database, settings, tokenStore, applicationStore, grants } = this.deps;
    const token = await tokenStore.find(ACCESS_TOKEN_KINDS, secret);
    const application = token && (await applicationStore.findEnabled(token.applicationId));
    if (!token || !application || tokenStore.hasExpired(token)) return null;

    const scopes = scopesIn(token.payload.scope);
    const rights = rightsIn(scopes).within(limitOf(settings, application, token.grantId !== null));
    const readsUser = token.grantId !== null && scopes.includes(READ_ME);
    // Some queries take any token. One that only says who the user is does not open even those.
    if (rights.list.length === 0 && !readsUser) return null;
    const expiresAt = Date.parse(token.expiresAt);
    if (token.grantId === null) return { identity: asItself(application.id, rights), expiresAt };

    const userId = (await grants.findLive(token.grantId))?.userId;
    const held = userId === undefined ? null : await rightsIfActive(database.orm, userId);
    if (userId === undefined || !held) return null;
    return { identity: { ...asItself(application.id, rights.within(held)), id: userId, userId, readsUser }, expiresAt };
  }

  /** With `users:write` it could otherwise set its user's password, and log in as them. */
  userLocked(_tx: Transaction, { identity }: Actor, { id }: User): Promise<void> {
    const isOwn = identity.kind === 'application' && identity.userId === id;
    return isOwn ? Promise.reject(new ApiError('FORBIDDEN', callerMessages.sessionRequired)) : Promise.resolve();
  }

  async identityOf(db: Queryable, id: string): Promise<ApplicationIdentity | null> {
    const application = await this.deps.applicationStore.findEnabled(id, db);
    return application && asItself(id, limitOf(this.deps.settings, application, false));
  }
}
