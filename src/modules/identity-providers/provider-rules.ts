import { createPrivateKey } from 'node:crypto';
import { domainToASCII } from 'node:url';
import validator from 'validator';
import { AddressGuard } from '../../platform/outbound/address-guard.js';
import {
  chain,
  type Checked,
  eachOf,
  type Maybe,
  optional,
  Refusal,
  required,
  type Rule,
  text,
} from '../../platform/validation.js';
import type { ProviderSettings } from './identity-providers.declarations.js';
import { providerMessages } from './identity-providers.messages.js';
import type { IdentityProvider } from './identity-providers.table.js';
import { IdentityProviderKind, type ProviderProfile, USUAL_ISSUERS } from './provider-kinds.js';

export const MAX_PROVIDERS = 100;
const MAX_DOMAINS = 100;

export interface ProviderPatch {
  name?: Maybe<string>;
  issuer?: Maybe<string>;
  clientId?: Maybe<string>;
  clientSecret?: Maybe<string>;
  teamId?: Maybe<string>;
  keyId?: Maybe<string>;
  emailDomains?: Maybe<string[]>;
  isEnabled?: Maybe<boolean>;
}

export interface ProviderInput extends ProviderPatch {
  slug: string;
  kind: IdentityProviderKind;
}

/** What the operator decides about a provider. Its secret is in the clear. */
export type ProviderConfiguration = Omit<IdentityProvider, 'id' | 'isDeclared' | 'createdAt'>;

export function providerGuard({ PROVIDER_ALLOW_PRIVATE, isProduction }: ProviderSettings): AddressGuard {
  const usual = isProduction ? 'public' : 'public and loopback';
  return new AddressGuard(PROVIDER_ALLOW_PRIVATE ? 'any' : usual, 'PROVIDER_ALLOW_PRIVATE');
}

export function slugRule(raw: string): string | Refusal {
  return /^[a-z\d-]{1,40}$/.test(raw) ? raw : new Refusal(providerMessages.malformedSlug);
}

function issuerRule(settings: ProviderSettings): Rule<Maybe<string>, string> {
  const scheme = settings.isProduction ? /^https:\/\//i : /^https?:\/\//i;
  return chain(required(text(2000)), (value) => {
    const url = URL.parse(value);
    if (!url || !scheme.test(value) || url.username || url.password || /[?#]|\/\.well-known\//.test(value))
      return new Refusal(providerMessages.malformedIssuer);
    if (providerGuard(settings).plainlyRefuses(url)) return new Refusal(providerMessages.privateIssuer);
    // After a path, a slash is part of the issuer's name.
    return url.pathname === '/' ? url.origin : url.href;
  });
}

const domainRule = chain(required(text(253)), (value) =>
  validator.isFQDN(value) && domainToASCII(value)
    ? domainToASCII(value)
    : new Refusal(providerMessages.malformedDomain),
);

const secretRule = text(4000, { multiline: true });

const appleKeyRule = chain(required(secretRule), (pem) => {
  try {
    if (createPrivateKey(pem).asymmetricKeyDetails?.namedCurve === 'prime256v1') return pem;
  } catch {
    // It is no key at all, which is refused like the wrong kind.
  }
  return new Refusal(providerMessages.malformedAppleKey);
});

const notForThisKind = (raw: Maybe<string>): null | Refusal =>
  raw?.trim() ? new Refusal(providerMessages.onlyForApple) : null;

export function checkProvider(settings: ProviderSettings, input: ProviderInput): Checked<ProviderConfiguration> {
  const { kind } = input;
  const [isApple, isOidc] = [kind === IdentityProviderKind.APPLE, kind === IdentityProviderKind.OIDC];
  const appleId = isApple ? required(text(50)) : notForThisKind;
  const ownSecret = isOidc ? secretRule : required(secretRule);
  return {
    slug: slugRule(input.slug),
    name: required(text(100))(input.name),
    kind,
    issuer: issuerRule(settings)(input.issuer?.trim() ? input.issuer : USUAL_ISSUERS[kind]),
    clientId: required(text(500))(input.clientId),
    clientSecret: (isApple ? appleKeyRule : ownSecret)(input.clientSecret),
    teamId: appleId(input.teamId),
    keyId: appleId(input.keyId),
    emailDomains: optional(eachOf(domainRule, MAX_DOMAINS))(input.emailDomains ?? (isOidc ? [] : null)),
    isEnabled: input.isEnabled ?? true,
  };
}

/** The profile's address, if the provider has verified it and Rollcall takes its word for that domain. */
export function vouchedEmail({ emailDomains }: IdentityProvider, profile: ProviderProfile): string | null {
  const { email, isEmailVerified } = profile;
  if (email === null || !isEmailVerified) return null;
  return (emailDomains?.includes(domainToASCII(email.slice(email.lastIndexOf('@') + 1))) ?? true) ? email : null;
}

/** Whether the provider would vouch for further addresses, or someone else would be the one to vouch. */
export function widensTrust(before: ProviderConfiguration | null, after: ProviderConfiguration): boolean {
  if (!after.isEnabled || after.emailDomains?.length === 0) return false;
  if (!before?.isEnabled || before.issuer !== after.issuer || before.clientId !== after.clientId) return true;
  const known = before.emailDomains;
  return known !== null && (after.emailDomains?.some((domain) => !known.includes(domain)) ?? true);
}
