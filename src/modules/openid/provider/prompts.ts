// When the user has to log in or to consent, and where they do so.
import { interactionPolicy, type Grant, type Interaction, type KoaContextWithOIDC } from 'oidc-provider';
import { LANGUAGES } from '../../../platform/messages/languages.js';
import { isVouchedFor } from '../grant-types.js';
import { accessIn, scopesIn } from '../scopes.js';
import { grantPayload } from './adapters.js';
import { applicationOf } from './clients.js';
import type { ProviderDependencies } from './dependencies.js';
import { exchangeOf } from './exchange.js';

const { Check, Prompt } = interactionPolicy;

function mustLogIn({ oidc }: KoaContextWithOIDC): boolean {
  const { session, entities, params = {} } = oidc;
  const expected = entities.IdTokenHint?.payload.sub;
  if (!session?.accountId || (expected !== undefined && expected !== session.accountId)) return true;
  const hasJustLoggedIn = (session.loginTs ?? 0) >= (entities.Interaction?.iat ?? Infinity);
  const isTooOld = params.max_age !== undefined && session.past(Number(params.max_age));
  return !hasJustLoggedIn && (oidc.prompts.has('login') || isTooOld);
}

/** The request is stored again for the consent page, after which the user must not be sent to log in once more. */
function forgetLoginDemands({ oidc: { params = {}, prompts } }: KoaContextWithOIDC): void {
  params.prompt = [...prompts].filter((prompt) => prompt !== 'login').join(' ') || undefined;
  params.max_age = undefined;
}

/** Begins a grant if the user need not be asked anything. This is the one place that decides so. */
export async function grantIfAllowed(
  deps: ProviderDependencies,
  context: KoaContextWithOIDC,
): Promise<Grant | undefined> {
  const { actor, session } = exchangeOf(context);
  const { client, result, provider, params, prompts } = context.oidc;
  if (!session || !client || mustLogIn(context)) return undefined;
  const application = applicationOf(client);
  const hasJustAgreed = application.isTrusted || result?.consent?.sessionId === session.id;
  // Without a secret, any program can claim to be the application, so an earlier consent does not count.
  const mayRemember = isVouchedFor(application) && !prompts.has('consent');
  if (!hasJustAgreed && !mayRemember) return undefined;

  const login = { ...accessIn(params), actor, session, applicationId: application.id, issuer: provider.issuer };
  const id = await deps.database.transaction((tx) => deps.consentStore.admit(tx, login, hasJustAgreed));
  if (id === null) return undefined;
  context.oidc.session?.sidFor(application.id, session.id);
  return new provider.Grant(grantPayload(id, session.userId, application.id, login));
}

function promptOf(name: string, isNeeded: (context: KoaContextWithOIDC) => boolean): interactionPolicy.Prompt {
  const prompt = new Prompt({ name, requestable: true });
  prompt.checks.clear();
  prompt.checks.add(new Check(name, `The user's ${name} is needed.`, `${name}_required`, isNeeded));
  return prompt;
}

export function createPolicy(): interactionPolicy.Prompt[] {
  return [
    promptOf('login', mustLogIn),
    promptOf('consent', (context) => {
      forgetLoginDemands(context);
      return context.oidc.entities.Grant?.jti === undefined;
    }),
    // Some clients always send it. A browser has one account here, and the consent page offers to change it.
    promptOf('select_account', () => false),
  ];
}

export function pageFor({ oidc }: KoaContextWithOIDC, { uid, prompt, returnTo, params }: Interaction): string {
  const language = scopesIn(params.ui_locales)
    .map((tag) => LANGUAGES.find((each) => each === tag.split('-')[0]))
    .find(Boolean);
  const isLogin = prompt.name === 'login';
  const query = new URLSearchParams({
    ...(isLogin ? { returnTo } : { request: uid }),
    ...(isLogin && oidc.session?.accountId && { again: '1' }),
    ...(language && { lang: language }),
  });
  return `${oidc.issuer}/account/${isLogin ? 'login' : 'authorize'}?${query.toString()}`;
}
