import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, FieldResolver, ID, Info, Mutation, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { Json } from '../../platform/graphql/json.js';
import { done, DonePayload, payloadOf } from '../../platform/graphql/payload.js';
import { Price } from '../../platform/graphql/price.js';
import type { Maybe } from '../../platform/validation.js';
import { PROOF_RULE } from '../login/proofs.js';
import type { SessionPayloads } from '../sessions/session-payloads.js';
import { SessionPayload } from '../sessions/sessions.types.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import type { PasskeyLoginService } from './passkey-login.service.js';
import type { PasskeyRegistrationService } from './passkey-registration.service.js';
import { MAX_PASSKEY_NAME, MOST_PASSKEYS } from './passkeys.declarations.js';
import type { PasskeysService } from './passkeys.service.js';
import type { Passkey } from './passkeys.table.js';
import { PasskeyOptionsPayload, PasskeyPayload, PasskeyType } from './passkeys.types.js';

const NAME_RULE = `Up to ${MAX_PASSKEY_NAME} characters.`;

interface Services {
  passkeys: PasskeysService;
  passkeyRegistration: PasskeyRegistrationService;
  passkeyLogin: PasskeyLoginService;
  sessionPayloads: SessionPayloads;
}

@Resolver(() => UserType)
export class PasskeysResolver {
  constructor(private readonly services: Services) {}

  @Price({ items: MOST_PASSKEYS })
  @FieldResolver(() => [PasskeyType], nullable('Oldest first. Null unless the caller is the user, or may change them.'))
  passkeys(@Ctx('actor') actor: Actor, @Root() user: User): Promise<Passkey[] | null> {
    return this.services.passkeys.of(actor, user.id);
  }

  @Mutation(
    () => PasskeyOptionsPayload,
    about('Gives the options for `navigator.credentials.create`. Nothing changes until `addPasskey`.'),
  )
  startPasskeyRegistration(
    @Ctx('actor') actor: Actor,
    @Arg('proof', () => String, about(PROOF_RULE)) proof: string,
  ): Promise<PasskeyOptionsPayload> {
    return payloadOf('options', this.services.passkeyRegistration.start(actor, proof));
  }

  @Mutation(() => PasskeyPayload, about('Gives the caller a passkey, in the session that started its registration.'))
  addPasskey(
    @Ctx('actor') actor: Actor,
    @Arg('response', () => Json, about("The browser's answer to the options from `startPasskeyRegistration`."))
    response: unknown,
    @Arg('name', () => String, nullable(`${NAME_RULE} Without one, it is called "Passkey", in the request's language.`))
    name: Maybe<string>,
  ): Promise<PasskeyPayload> {
    return payloadOf('passkey', this.services.passkeyRegistration.add(actor, response, name));
  }

  @Mutation(() => PasskeyPayload, about("Renames a passkey. Someone else's needs `users:write`."))
  renamePasskey(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, about("The passkey's id.")) id: string,
    @Arg('name', () => String, about(NAME_RULE)) name: string,
  ): Promise<PasskeyPayload> {
    return payloadOf('passkey', this.services.passkeys.rename(actor, id, name));
  }

  @Mutation(
    () => DonePayload,
    about("Removes a passkey. One's own needs a proof, and someone else's needs `users:write`."),
  )
  removePasskey(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, about("The passkey's id.")) id: string,
    @Arg('proof', () => String, nullable(PROOF_RULE)) proof: Maybe<string>,
  ): Promise<DonePayload> {
    return done(this.services.passkeys.remove(actor, id, proof));
  }

  @Mutation(
    () => PasskeyOptionsPayload,
    about('Gives the options for `navigator.credentials.get`, for a login or for `reauthenticate`. Open to anyone.'),
  )
  startPasskeyLogin(): PasskeyOptionsPayload {
    return { options: this.services.passkeyLogin.start(), userErrors: [] };
  }

  @Mutation(
    () => SessionPayload,
    about('Logs a user in by a passkey. One that has verified its user needs no second factor.'),
  )
  loginWithPasskey(
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Arg('response', () => Json, about("The browser's answer to the options from `startPasskeyLogin`."))
    response: unknown,
  ): Promise<SessionPayload> {
    const { passkeyLogin, sessionPayloads } = this.services;
    return sessionPayloads.of(context, info, () => passkeyLogin.logIn(context.actor, response));
  }
}
