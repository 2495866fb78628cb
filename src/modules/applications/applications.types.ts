import { ArgsType, Field, ID, ObjectType, registerEnumType, Root } from 'type-graphql';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import { costOfText, Price } from '../../platform/graphql/price.js';
import type { Instant } from '../../platform/instant.js';
import type { ApplicationsRequest } from './applications.service.js';
import { ApplicationOrigin, IdTokenAlgorithm, type Application } from './applications.table.js';
import { MAX_URI_LENGTH } from './redirect-uris.js';

registerEnumType(ApplicationOrigin, {
  name: 'ApplicationOrigin',
  description: 'Who made an application.',
  valuesConfig: {
    OPERATOR: about('Someone with `applications:manage`.'),
    SELF_REGISTERED: about('The application itself, as OPENID_REGISTRATION allows. Nobody has checked its name.'),
    BUILT_IN: about('Rollcall, for `rollcall login --browser`.'),
  },
});

registerEnumType(IdTokenAlgorithm, {
  name: 'IdTokenAlgorithm',
  description: 'How ID tokens are signed.',
  valuesConfig: {
    RS256: about('With RSA, which every client knows.'),
    ES256: about('With an elliptic curve, which makes shorter tokens.'),
  },
});

export const FIELDS = {
  name: 'What users are shown.',
  redirectUris: 'Where a login may lead back to. A request has to match one exactly.',
  postLogoutRedirectUris: 'Where a logout may lead back to.',
  backchannelLogoutUrl: 'Where a logout token is posted when a session ends.',
  scopes: 'The permissions that it may ask its users for, beyond the scopes that every application has.',
  permissions: 'What it may do by itself, with client credentials.',
  idTokenAlgorithm: 'How its ID tokens are signed.',
  isTrusted: "The operator's own: users are not asked for consent.",
  isPublic: 'It has no secret: a browser or native app.',
  requiresPkce: 'Whether a login has to use PKCE. Only an application with a secret can do without.',
  hasDeviceFlow: 'Whether it may log in with a code that the user enters on another device.',
  isEnabled: 'While it is not, its tokens do not work and it gets no others.',
};

const URIS = { cost: costOfText(MAX_URI_LENGTH) };

@ObjectType('Application', about('An OpenID Connect client. Its `id` is the client id.'))
export class ApplicationType implements Omit<Application, 'secretHash'> {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => String, about(FIELDS.name))
  name!: string;

  @Field(() => ApplicationOrigin, about('Who made it.'))
  origin!: ApplicationOrigin;

  @Price(URIS)
  @Field(() => [String], about(FIELDS.redirectUris))
  redirectUris!: string[];

  @Price(URIS)
  @Field(() => [String], about(FIELDS.postLogoutRedirectUris))
  postLogoutRedirectUris!: string[];

  @Field(() => String, nullable(FIELDS.backchannelLogoutUrl))
  backchannelLogoutUrl!: string | null;

  @Field(() => [String], about(FIELDS.scopes))
  scopes!: string[];

  @Field(() => [String], about(FIELDS.permissions))
  permissions!: string[];

  @Field(() => IdTokenAlgorithm, about(FIELDS.idTokenAlgorithm))
  idTokenAlgorithm!: IdTokenAlgorithm;

  @Field(() => Boolean, about(FIELDS.isPublic))
  isPublic(@Root() { secretHash }: Application): boolean {
    return secretHash === null;
  }

  @Field(() => Boolean, about(FIELDS.isTrusted))
  isTrusted!: boolean;

  @Field(() => Boolean, about(FIELDS.requiresPkce))
  requiresPkce!: boolean;

  @Field(() => Boolean, about(FIELDS.hasDeviceFlow))
  hasDeviceFlow!: boolean;

  @Field(() => Boolean, about(FIELDS.isEnabled))
  isEnabled!: boolean;

  @Field(() => DateTime, about('When it was made.'))
  createdAt!: Instant;
}

@ArgsType()
export class ApplicationsArgs extends PageArgs implements ApplicationsRequest {
  @Field(() => ApplicationOrigin, nullable('Only those of this origin.'))
  origin?: ApplicationOrigin | null;
}

@ObjectType(about('A page of applications.'))
export class ApplicationConnection extends connectionOf('Application', () => ApplicationType) {}

@ObjectType(about('The result of a mutation of one application.'))
export class ApplicationPayload extends DonePayload {
  @Field(() => ApplicationType, nullable('The application as the mutation left it. Null when there are errors.'))
  application?: Application;
}

@ObjectType(about('An application with its new secret.'))
export class CreateApplicationPayload extends ApplicationPayload {
  @Field(() => String, nullable('Shown once; null for a public one.'))
  secret?: string | null;
}
