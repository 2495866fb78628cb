import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import { PROOF_RULE } from '../login/proofs.js';
import { EMAIL_RULE } from '../users/users.inputs.js';
import type { EmailChangeService } from './email-change.service.js';
import type { EmailReleaseService } from './email-release.service.js';
import type { EmailUndoService } from './email-undo.service.js';
import type { EmailVerificationService } from './email-verification.service.js';

const MAILED_TOKEN = about('The token from the link in the mail.');

interface Services {
  emailVerification: EmailVerificationService;
  emailChange: EmailChangeService;
  emailUndo: EmailUndoService;
  emailRelease: EmailReleaseService;
}

@Resolver()
export class EmailsResolver {
  constructor(private readonly services: Services) {}

  @Mutation(
    () => DonePayload,
    about('Mails the caller a link that is good for a day, as a sign-up and a new email do.'),
  )
  requestEmailVerification(@Ctx('actor') actor: Actor): Promise<DonePayload> {
    return done(this.services.emailVerification.request(actor));
  }

  @Mutation(
    () => DonePayload,
    about("Changes the caller's email, but only when `verifyEmail` gets the token that was mailed to it."),
  )
  requestEmailChange(
    @Ctx('actor') actor: Actor,
    @Arg('email', () => String, about(EMAIL_RULE)) email: string,
    @Arg('proof', () => String, about(PROOF_RULE)) proof: string,
  ): Promise<DonePayload> {
    return done(this.services.emailChange.request(actor, email, proof));
  }

  @Mutation(
    () => DonePayload,
    about('Marks the email as verified, or confirms a new one. Needs no session, and may be repeated.'),
  )
  verifyEmail(
    @Ctx('actor') actor: Actor,
    @Arg('token', () => String, MAILED_TOKEN) token: string,
  ): Promise<DonePayload> {
    return done(this.services.emailVerification.verify(actor, token));
  }

  @Mutation(
    () => DonePayload,
    about(
      'With the token mailed to the former address: gives that address back, ends every session, and removes the credentials added since.',
    ),
  )
  undoEmailChange(
    @Ctx('actor') actor: Actor,
    @Arg('token', () => String, MAILED_TOKEN) token: string,
  ): Promise<DonePayload> {
    return done(this.services.emailUndo.undo(actor, token));
  }

  @Mutation(
    () => DonePayload,
    about(
      'With a token from a verification or reset mail: takes a never-verified address off the account that claimed it.',
    ),
  )
  releaseEmail(
    @Ctx('actor') actor: Actor,
    @Arg('token', () => String, MAILED_TOKEN) token: string,
  ): Promise<DonePayload> {
    return done(this.services.emailRelease.release(actor, token));
  }
}
