import { Arg, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payloadOf } from '../../platform/graphql/payload.js';
import type { Settings } from '../../platform/settings/settings.js';
import { issuerOf } from './issuer.js';
import { AnswerAuthorizationRequestPayload, AuthorizationRequestType } from './openid.types.js';
import type { AuthorizationRequest, AuthorizationRequests } from './requests.service.js';

const REQUEST_ID = about("The parameter `request` in the consent page's URL.");
const USER_CODE = about('The code that the device shows.');
const IS_ALLOWED = about("The user's answer.");

@Resolver()
export class AuthorizationRequestsResolver {
  constructor(private readonly services: { authorizationRequests: AuthorizationRequests; settings: Settings }) {}

  @Query(() => String, nullable('The URL by which applications find Rollcall. Null in production without PUBLIC_URL.'))
  openIdIssuer(@Ctx() { reply }: RequestContext): string | null {
    return issuerOf(this.services.settings, reply?.request);
  }

  @Query(
    () => AuthorizationRequestType,
    nullable('What an application asks of the caller. Null once it has expired or been answered.'),
  )
  authorizationRequest(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, REQUEST_ID) id: string,
  ): Promise<AuthorizationRequest | null> {
    return this.services.authorizationRequests.inBrowser(actor, id);
  }

  @Query(
    () => AuthorizationRequestType,
    nullable('What a device asks of the caller. Null if none waits with this code.'),
  )
  deviceRequest(
    @Ctx('actor') actor: Actor,
    @Arg('userCode', () => String, USER_CODE) userCode: string,
  ): Promise<AuthorizationRequest | null> {
    return this.services.authorizationRequests.ofDevice(actor, userCode);
  }

  @Mutation(() => AnswerAuthorizationRequestPayload, about('Lets an application in, or turns it away.'))
  answerAuthorizationRequest(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, REQUEST_ID) id: string,
    @Arg('isAllowed', () => Boolean, IS_ALLOWED) isAllowed: boolean,
  ): Promise<AnswerAuthorizationRequestPayload> {
    return payloadOf('resumeUrl', this.services.authorizationRequests.answerInBrowser(actor, id, isAllowed));
  }

  @Mutation(() => DonePayload, about("Lets a device in, or turns it away. It needs the session's cookie too."))
  answerDeviceRequest(
    @Ctx() { actor, reply }: RequestContext,
    @Arg('userCode', () => String, USER_CODE) userCode: string,
    @Arg('isAllowed', () => Boolean, IS_ALLOWED) isAllowed: boolean,
  ): Promise<DonePayload> {
    return done(this.services.authorizationRequests.answerDevice(actor, reply?.request, userCode, isAllowed));
  }
}
