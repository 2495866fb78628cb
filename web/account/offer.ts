import { t } from '../shared/language.js';
import { rollcall } from '../shared/page.js';
import { frameMessages } from './frame.messages.js';
import { OfferDocument, type LoginMethod, type OfferQuery } from './operations.generated.js';

/** The ways to log in that the server offers, and that work in this browser. */
export interface Offer {
  has: (method: LoginMethod) => boolean;
  providers: OfferQuery['loginProviders'];
  signUp: OfferQuery['signUpPolicy'];
}

/** Browsers refuse passkeys for an IP address. */
const canUsePasskeys = 'PublicKeyCredential' in window && !/^[\d.]+$|:/.test(location.hostname);

export async function loadOffer(): Promise<Offer> {
  const { loginMethods, loginProviders, signUpPolicy } = await rollcall.request(OfferDocument);
  return {
    has: (method) => loginMethods.includes(method) && (method !== 'PASSKEY' || canUsePasskeys),
    providers: loginProviders,
    signUp: signUpPolicy,
  };
}

export function providerProblem(code: string): string {
  return t(code === 'ACCESS_DENIED' ? frameMessages.providerCancelled : frameMessages.providerFailed);
}
