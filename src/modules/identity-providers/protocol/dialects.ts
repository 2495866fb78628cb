import { createPrivateKey } from 'node:crypto';
import { SignJWT } from 'jose';
import { z } from 'zod';
import { type IdentityProviderKind, USUAL_ISSUERS } from '../provider-kinds.js';
import { type Dialect, isTrue, standardProfile } from './dialect.js';

const STANDARD_SCOPE = 'openid email profile';

const oidc: Dialect = {
  scope: STANDARD_SCOPE,
  async profileOf(answer) {
    const { claims } = answer;
    const isComplete = 'email' in claims && 'email_verified' in claims;
    const more = isComplete ? null : await answer.userInfo();
    // An address and its mark as verified must come from the same place.
    const { email, email_verified } = more && 'email' in more ? more : claims;
    return standardProfile({ ...claims, ...more, email, email_verified });
  },
};

const google: Dialect = {
  scope: STANDARD_SCOPE,
  issuerOf: (issuer, { iss }) => (iss === new URL(issuer).host ? iss : issuer),
  profileOf({ claims }) {
    // Any other address was verified once, and may have changed hands since.
    const isHostedByGoogle = Boolean(claims.hd) || /@gmail\.com$/i.test(String(claims.email));
    return { ...standardProfile(claims), isEmailVerified: isHostedByGoogle && isTrue(claims.email_verified) };
  },
};

const microsoftIds = z.object({ tid: z.guid(), oid: z.guid() });

/** `common` and `organizations` stand for many tenants, each of which is an issuer of its own. */
const microsoft: Dialect = {
  scope: STANDARD_SCOPE,
  isAlias: (named, asked) => named.origin === asked.origin,
  issuerOf: (issuer, claims) => issuer.replace('{tenantid}', microsoftIds.parse(claims).tid),
  profileOf({ claims }) {
    const { tid, oid } = microsoftIds.parse(claims);
    // A tenant's administrator can give a user any address. This claim says that the tenant owns its domain.
    return { ...standardProfile(claims), subject: `${tid}:${oid}`, isEmailVerified: isTrue(claims.xms_edov) };
  },
};

const appleUser = z.object({ name: z.object({ firstName: z.string(), lastName: z.string() }).partial() });

/** Apple sends the name once, at the first login, and outside the ID token. */
function appleName(parameters: URLSearchParams): z.infer<typeof appleUser>['name'] {
  try {
    return appleUser.parse(JSON.parse(parameters.get('user') ?? '')).name;
  } catch {
    return {};
  }
}

const apple: Dialect = {
  scope: 'name email',
  postsAnswer: true,
  secretOf: ({ issuer, clientId, teamId, keyId }, privateKey) =>
    new SignJWT({ iss: teamId ?? '', sub: clientId, aud: issuer })
      .setProtectedHeader({ alg: 'ES256', kid: keyId ?? '' })
      .setIssuedAt()
      .setExpirationTime('5m')
      .sign(createPrivateKey(privateKey)),
  profileOf: ({ claims, parameters }) => ({ ...standardProfile(claims), ...appleName(parameters) }),
};

const githubUser = z.object({ id: z.int(), name: z.string().nullish() });
const githubEmails = z.array(z.object({ email: z.string(), primary: z.boolean(), verified: z.boolean() }));

const github: Dialect = {
  scope: 'user:email',
  endpoints: (issuer) => ({
    issuer,
    authorization_endpoint: `${issuer}/login/oauth/authorize`,
    token_endpoint: `${issuer}/login/oauth/access_token`,
  }),
  async profileOf(answer, issuer) {
    const api = issuer === USUAL_ISSUERS.GITHUB ? 'https://api.github.com' : `${issuer}/api/v3`;
    const [user, emails] = await Promise.all([
      answer.get(`${api}/user`),
      answer.get(`${api}/user/emails?per_page=100`),
    ]);
    const { id, name } = githubUser.parse(user);
    // The address in the profile is the public one, which says nothing of being verified.
    const { email, verified = false } = githubEmails.parse(emails).find(({ primary }) => primary) ?? {};
    return { subject: String(id), email, isEmailVerified: verified, firstName: name, lastName: null };
  },
};

export const DIALECTS: Record<IdentityProviderKind, Dialect> = {
  OIDC: oidc,
  GOOGLE: google,
  GITHUB: github,
  MICROSOFT: microsoft,
  APPLE: apple,
};
