import type { AuthorizationServer } from 'oauth4webapi';
import type { ProviderConfiguration } from '../provider-rules.js';

export type Claims = Readonly<Record<string, unknown>>;

/** What a provider has sent back, once its tokens have been checked. */
export interface ProviderAnswer {
  /** Those of the ID token, if there is one. */
  claims: Claims;
  /** As they came through the browser, so anyone may have written them. */
  parameters: URLSearchParams;
  /** Null if the provider has no such endpoint. */
  userInfo(): Promise<Claims | null>;
  /** Reads JSON with the user's access token. */
  get(url: string): Promise<unknown>;
}

/** As it came, and not yet checked. */
export type RawProfile = Record<'subject' | 'email' | 'firstName' | 'lastName', unknown> & { isEmailVerified: boolean };

/** How one kind of provider departs from plain OpenID Connect. */
export interface Dialect {
  scope: string;
  /** It answers with a form that the browser posts from the provider's site. */
  postsAnswer?: boolean;
  /** For plain OAuth, which has neither a discovery document nor an ID token. */
  endpoints?(issuer: string): AuthorizationServer;
  /** Whether its discovery document may name this issuer in place of the one that was asked. */
  isAlias?(named: URL, asked: URL): boolean;
  /** The issuer that an ID token with these claims must have. They have not been checked yet. */
  issuerOf?(issuer: string, claims: Claims): string;
  /** What to send in place of the stored secret. */
  secretOf?(provider: ProviderConfiguration, secret: string): Promise<string>;
  profileOf(answer: ProviderAnswer, issuer: string): RawProfile | Promise<RawProfile>;
}

/** Some providers send their booleans as text. */
export const isTrue = (claim: unknown): boolean => claim === true || claim === 'true';

/** A whole name cannot be split reliably, so it goes into the first name. */
export function standardProfile(claims: Claims): RawProfile {
  return {
    subject: claims.sub,
    email: claims.email,
    isEmailVerified: isTrue(claims.email_verified),
    firstName: claims.given_name ?? (claims.family_name ? null : claims.name),
    lastName: claims.family_name,
  };
}
