/** What an access token says. The optional claims are there if the server's TOKEN_CLAIMS names them. */
export interface Claims<AppMetadata = Record<string, unknown>> {
  /** The user's id. */
  sub: string;
  /** The session's id. */
  sid: string;
  iss: string;
  aud?: string | string[];
  /** In seconds since 1970. */
  iat: number;
  exp: number;
  /** Trust it only if `email_verified` is true. */
  email?: string;
  email_verified?: boolean;
  roles?: string[];
  groups?: string[];
  app_metadata?: AppMetadata;
  /** Those that did not fit into the token. Ask the API for them. */
  omitted_claims?: string[];
}
