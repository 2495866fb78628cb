import { errors, Provider, type Adapter, type AdapterPayload } from 'oidc-provider';
import { SECOND } from '../../../platform/clock.js';
import { brokenConstraint } from '../../../platform/database/database-errors.js';
import type { Access } from '../scopes.js';
import { metadataOf } from './clients.js';
import type { ProviderDependencies } from './dependencies.js';
import { exchangeOf } from './exchange.js';

const nothing = (): Promise<undefined> => Promise.resolve(undefined);

/** A grant's tokens go with its row, so `revokeByGrantId` has nothing to do for any model. */
const READ_ONLY: Adapter = {
  find: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
  upsert: nothing,
  consume: nothing,
  destroy: nothing,
  revokeByGrantId: nothing,
};

const secondsOf = (instant: string): number => Math.floor(Date.parse(instant) / SECOND);

export function grantPayload(jti: string, accountId: string, clientId: string, access: Access): AdapterPayload {
  const scope = access.scopes.join(' ');
  const resources = Object.fromEntries(access.resources.map((resource) => [resource, scope]));
  return { jti, accountId, clientId, openid: { scope }, resources };
}

function clients({ applicationStore }: ProviderDependencies): Partial<Adapter> {
  return {
    async find(id): Promise<AdapterPayload | undefined> {
      const application = await applicationStore.findEnabled(id);
      return application ? metadataOf(application) : undefined;
    },
  };
}

/** oidc-provider keeps no session of its own. It is shown Rollcall's. */
const browserSession: Partial<Adapter> = {
  find(): Promise<AdapterPayload | undefined> {
    const { session } = exchangeOf();
    if (!session) return nothing();
    const { id, userId, createdAt } = session;
    return Promise.resolve({ jti: id, uid: id, accountId: userId, loginTs: secondsOf(createdAt) });
  },
};

function liveGrants({ grants }: ProviderDependencies): Partial<Adapter> {
  return {
    async find(id): Promise<AdapterPayload | undefined> {
      const grant = await grants.findLive(id);
      return grant ? grantPayload(id, grant.userId, grant.applicationId, grant) : undefined;
    },
    // At the token endpoint, only a code or a refresh token that has been used before leads here.
    destroy: (id) =>
      Provider.ctx?.oidc.route === 'token' ? grants.revokeReused(exchangeOf().actor, id) : grants.revoke(id),
  };
}

function storedTokens({ tokenStore, grants }: ProviderDependencies, kind: string): Partial<Adapter> {
  return {
    async upsert(id, payload, seconds = 0): Promise<void> {
      const applicationId = String(payload.clientId ?? payload.params?.client_id);
      // A request that waits for the user belongs to no session, since they may yet log in as someone else.
      await tokenStore
        .add(kind, id, applicationId, { ...payload, session: undefined }, seconds)
        .catch((error: unknown) => {
          throw brokenConstraint(error)?.endsWith('_fk') ? new errors.InvalidGrant('grant has ended') : error;
        });
    },
    async find(id): Promise<AdapterPayload | undefined> {
      const token = await tokenStore.find([kind], id);
      if (!token) return undefined;
      const { payload, usedAt } = token;
      return {
        ...payload,
        jti: id,
        ...(usedAt && { consumed: true }),
        ...(tokenStore.hasExpired(token) && { exp: 1 }),
      };
    },
    async consume(id): Promise<void> {
      const grantId = (await tokenStore.find([kind], id))?.grantId;
      if (kind === 'RefreshToken' && grantId) await grants.noteRefresh(grantId);
      if (await tokenStore.use(id)) return;
      if (grantId) await grants.revokeReused(exchangeOf().actor, grantId);
      throw new errors.InvalidGrant('already used');
    },
    destroy: (id) => tokenStore.delete(id),
  };
}

/** Where oidc-provider finds each of its models. */
export function adapterFor(deps: ProviderDependencies, kind: string): Adapter {
  const own: Partial<Record<string, Partial<Adapter>>> = {
    Client: clients(deps),
    Session: browserSession,
    Grant: liveGrants(deps),
  };
  return { ...READ_ONLY, ...(own[kind] ?? storedTokens(deps, kind)) };
}
