import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payload, payloadOf } from '../../platform/graphql/payload.js';
import { PROOF_RULE } from '../login/proofs.js';
import type { User } from '../users/user.js';
import { UserIdArgs } from '../users/users.inputs.js';
import { UserType } from '../users/users.types.js';
import type { Confirmation, TotpService } from './totp.service.js';

@ObjectType(about('What an authenticator app needs.'))
class TotpSetUpPayload extends DonePayload {
  @Field(() => String, nullable('In base32, for typing in.'))
  secret?: string;

  @Field(() => String, nullable('An `otpauth://` URI, for a QR code.'))
  uri?: string;
}

@ObjectType(about('A new set of recovery codes.'))
class RecoveryCodesPayload extends DonePayload {
  @Field(() => [String], nullable("Each is good once in place of the app's code. Shown this once."))
  recoveryCodes?: string[];
}

@ArgsType()
class ConfirmationArgs implements Confirmation {
  @Field(() => String, nullable(PROOF_RULE))
  proof?: string | null;

  @Field(() => String, nullable("The caller's password, in place of a proof."))
  password?: string | null;
}

@ArgsType()
class BothFactorsArgs extends ConfirmationArgs {
  @Field(() => String, nullable('With the password: a code from the authenticator app, or a recovery code.'))
  code?: string | null;
}

@Resolver(() => UserType)
export class TotpResolver {
  constructor(private readonly services: { totp: TotpService }) {}

  @FieldResolver(() => Boolean, about('Whether logging in needs a code from an authenticator app too.'))
  hasSecondFactor(@Root() user: User): Promise<boolean> {
    return this.services.totp.isEnabledFor(user.id);
  }

  @Mutation(
    () => TotpSetUpPayload,
    about('Makes a secret for an authenticator app. Nothing changes until `enableTotp`.'),
  )
  setUpTotp(
    @Ctx('actor') actor: Actor,
    @Args(() => ConfirmationArgs) args: ConfirmationArgs,
  ): Promise<TotpSetUpPayload> {
    return payload(this.services.totp.beginSetUp(actor, args));
  }

  @Mutation(() => RecoveryCodesPayload, about('Switches the second factor on, and ends the other sessions.'))
  enableTotp(
    @Ctx('actor') actor: Actor,
    @Arg('code', () => String, about('The code that the app shows now.')) code: string,
  ): Promise<RecoveryCodesPayload> {
    return payloadOf('recoveryCodes', this.services.totp.enable(actor, code));
  }

  @Mutation(() => DonePayload, about("Switches the caller's second factor off, and ends the other sessions."))
  disableTotp(@Ctx('actor') actor: Actor, @Args(() => BothFactorsArgs) args: BothFactorsArgs): Promise<DonePayload> {
    return done(this.services.totp.disable(actor, args));
  }

  @Mutation(() => RecoveryCodesPayload, about("Replaces the caller's recovery codes."))
  renewRecoveryCodes(
    @Ctx('actor') actor: Actor,
    @Args(() => BothFactorsArgs) args: BothFactorsArgs,
  ): Promise<RecoveryCodesPayload> {
    return payloadOf('recoveryCodes', this.services.totp.renewRecoveryCodes(actor, args));
  }

  @Mutation(
    () => DonePayload,
    about('Needs `users:write`. For a user who has lost the device and the recovery codes. Ends their sessions.'),
  )
  removeSecondFactor(@Ctx('actor') actor: Actor, @Args(() => UserIdArgs) { id }: UserIdArgs): Promise<DonePayload> {
    return done(this.services.totp.removeFor(actor, id));
  }
}
