import { Field, ID, ObjectType } from 'type-graphql';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import { ApplicationOrigin } from '../applications/applications.table.js';
import type { Consent } from './consents.service.js';
import type { AuthorizationRequest } from './requests.service.js';

@ObjectType()
class ApplicationAccess {
  @Field(() => String, about("The application's name."))
  applicationName!: string;

  @Field(() => ApplicationOrigin, about('Who made the application.'))
  applicationOrigin!: ApplicationOrigin;

  @Field(() => [String], about('What the application may see and do.'))
  scopes!: string[];

  @Field(() => [String], about('The URLs of the other services at which it may act for the user.'))
  resources!: string[];
}

@ObjectType('Consent', about('What a user has allowed an application.'))
class ConsentType extends ApplicationAccess implements Omit<Consent, 'userId'> {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => ID, about("The application's id."))
  applicationId!: string;

  @Field(() => DateTime, about('When the user first let it in.'))
  createdAt!: Instant;

  @Field(() => DateTime, about('When the user last logged in to it.'))
  lastLoginAt!: Instant;
}

@ObjectType(about('A page of consents.'))
export class ConsentConnection extends connectionOf('Consent', () => ConsentType) {}

@ObjectType('AuthorizationRequest', about('What an application asks a user to allow.'))
export class AuthorizationRequestType extends ApplicationAccess implements AuthorizationRequest {
  @Field(() => String, nullable('Where the browser is sent afterwards. Null for a device.'))
  redirectUri!: string | null;

  @Field(() => String, nullable('The IP address from which a device has asked.'))
  deviceAddress!: string | null;
}

@ObjectType(about("The result of answering an application's request."))
export class AnswerAuthorizationRequestPayload extends DonePayload {
  @Field(() => String, nullable('Send the browser there. Null when there are errors.'))
  resumeUrl?: string;
}
