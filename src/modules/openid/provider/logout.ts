import type { KoaContextWithOIDC } from 'oidc-provider';
import { ApplicationOrigin } from '../../applications/applications.table.js';
import { asUserOf } from '../grants.js';
import { applicationOf } from './clients.js';
import type { ProviderDependencies } from './dependencies.js';
import { exchangeOf } from './exchange.js';

export interface Logout {
  /** False while the browser still has a session. Its user is then asked. */
  isDone: boolean;
  returnTo: string | null;
}

/**
 * Carries out a logout that an application has asked for, and that oidc-provider has checked. An ID token ends its own
 * session at once, unless its application has registered itself.
 */
export async function logOut(
  { database, sessions, grants }: ProviderDependencies,
  context: KoaContextWithOIDC,
): Promise<Logout> {
  const { actor, session } = exchangeOf(context);
  const { client, entities, params = {} } = context.oidc;
  const { sub, sid } = entities.IdTokenHint?.payload ?? {};
  const mayEnd = client && applicationOf(client).origin !== ApplicationOrigin.SELF_REGISTERED;
  const isNamed = mayEnd && typeof sub === 'string' && typeof sid === 'string';
  const named = isNamed ? { id: await grants.sessionIdOf(sub, sid), userId: sub } : null;
  if (named)
    await database.transaction((tx) =>
      sessions.endAudited(tx, asUserOf(actor, named), named.userId, 'LOGGED_OUT', named.id),
    );

  const { post_logout_redirect_uri: uri, state } = params;
  const returnTo = typeof uri === 'string' ? new URL(uri) : null;
  if (typeof state === 'string') returnTo?.searchParams.set('state', state);
  return { isDone: session === null || session.id === named?.id, returnTo: returnTo?.href ?? null };
}
