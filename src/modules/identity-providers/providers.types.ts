import { ArgsType, Field, ID, InputType, ObjectType, registerEnumType, Root } from 'type-graphql';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { IdentityProvider } from './identity-providers.table.js';
import { IdentityProviderKind } from './provider-kinds.js';
import type { ProviderInput, ProviderPatch } from './provider-rules.js';

registerEnumType(IdentityProviderKind, {
  name: 'IdentityProviderKind',
  description: 'Whose protocol an identity provider speaks. Later releases may add values.',
  valuesConfig: {
    OIDC: about('Any OpenID Connect issuer.'),
    GOOGLE: about('Google.'),
    GITHUB: about('GitHub, or a GitHub Enterprise Server.'),
    MICROSOFT: about('Microsoft Entra ID, and personal Microsoft accounts.'),
    APPLE: about('Sign in with Apple.'),
  },
});

const SLUG = 'A login starts at `/auth/{slug}?returnTo=…`, and comes back to `/auth/{slug}/callback`.';
const NAME = 'What its button says.';
const KIND = 'Whose protocol it speaks.';
const CLIENT_ID = "Rollcall's id at the provider. For Apple, the Services ID.";
const TEAM_ID = "For Apple: the developer team's id.";
const KEY_ID = "For Apple: the private key's id.";
const DOMAINS = 'The domains whose verified addresses it may vouch for.';

@ObjectType(about('An identity provider, as a login page sees it.'))
export class LoginProvider {
  @Field(() => String, about(SLUG))
  slug!: string;

  @Field(() => String, about(NAME))
  name!: string;

  @Field(() => IdentityProviderKind, about(KIND))
  kind!: IdentityProviderKind;
}

@ObjectType('IdentityProvider', about('Another service that users can log in with. Its secret is never shown.'))
export class IdentityProviderType extends LoginProvider {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => String, about('Where it is.'))
  issuer!: string;

  @Field(() => String, about(CLIENT_ID))
  clientId!: string;

  @Field(() => Boolean, about('Whether a secret is stored for it.'))
  hasClientSecret(@Root() { clientSecret }: IdentityProvider): boolean {
    return clientSecret !== null;
  }

  @Field(() => String, nullable(TEAM_ID))
  teamId!: string | null;

  @Field(() => String, nullable(KEY_ID))
  keyId!: string | null;

  @Field(() => [String], nullable(`${DOMAINS} Null stands for all.`))
  emailDomains!: string[] | null;

  @Field(() => Boolean, about('Whether users can log in with it. A disabled one keeps its identities.'))
  isEnabled!: boolean;

  @Field(() => Boolean, about('Whether it comes from IDENTITY_PROVIDERS, and so cannot be changed through the API.'))
  isDeclared!: boolean;

  @Field(() => DateTime, about('When it was added.'))
  createdAt!: Instant;
}

@ObjectType(about('A page of identity providers.'))
export class IdentityProviderConnection extends connectionOf('IdentityProvider', () => IdentityProviderType) {}

@ObjectType(about('The result of a mutation of one identity provider.'))
export class IdentityProviderPayload extends DonePayload {
  @Field(() => IdentityProviderType, nullable('Null when there are errors.'))
  identityProvider?: IdentityProvider;
}

@InputType()
abstract class OptionalProviderFields {
  @Field(() => String, nullable('Required for `OIDC`. For the others, only for one tenant or a server of your own.'))
  issuer?: string | null;

  @Field(() => String, nullable("For Apple, the content of the key's .p8 file. Only `OIDC` can do without one."))
  clientSecret?: string | null;

  @Field(() => String, nullable(TEAM_ID))
  teamId?: string | null;

  @Field(() => String, nullable(KEY_ID))
  keyId?: string | null;

  @Field(() => [String], nullable(`${DOMAINS} Null stands for none with \`OIDC\`, and for all with the others.`))
  emailDomains?: string[] | null;

  @Field(() => Boolean, nullable('Whether users can log in with it. At first they can.'))
  isEnabled?: boolean | null;
}

@InputType(about('A new identity provider.'))
export class CreateIdentityProviderInput extends OptionalProviderFields implements ProviderInput {
  @Field(() => String, about('Its name in URLs: up to 40 lower-case letters, digits and hyphens. It never changes.'))
  slug!: string;

  @Field(() => String, about(NAME))
  name!: string;

  @Field(() => IdentityProviderKind, about(KIND))
  kind!: IdentityProviderKind;

  @Field(() => String, about(CLIENT_ID))
  clientId!: string;
}

@InputType(about('A field that is left out stays. `issuer` can change only while nobody has an identity there.'))
export class UpdateIdentityProviderInput extends OptionalProviderFields implements ProviderPatch {
  @Field(() => String, nullable(NAME))
  name?: string | null;

  @Field(() => String, nullable(CLIENT_ID))
  clientId?: string | null;
}

@ArgsType()
export class ProviderIdArgs {
  @Field(() => ID, about("The provider's id."))
  id!: string;
}
