export enum IdentityProviderKind {
  OIDC = 'OIDC',
  GOOGLE = 'GOOGLE',
  GITHUB = 'GITHUB',
  MICROSOFT = 'MICROSOFT',
  APPLE = 'APPLE',
}

export const USUAL_ISSUERS: Record<IdentityProviderKind, string | null> = {
  OIDC: null,
  GOOGLE: 'https://accounts.google.com',
  GITHUB: 'https://github.com',
  MICROSOFT: 'https://login.microsoftonline.com/common/v2.0',
  APPLE: 'https://appleid.apple.com',
};

/** What a provider says of the person who has just logged in there. */
export interface ProviderProfile {
  /** Never changes, and is never given to anyone else. */
  subject: string;
  email: string | null;
  /** By the rule for the provider's kind. Whether Rollcall believes it is up to `vouchedEmail`. */
  isEmailVerified: boolean;
  firstName: string | null;
  lastName: string | null;
}

/** A profile, and where it is from. A subject means nothing at another issuer. */
export interface Assertion extends ProviderProfile {
  providerId: string;
  issuer: string;
}
