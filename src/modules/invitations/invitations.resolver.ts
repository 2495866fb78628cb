import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Args, Ctx, FieldResolver, ID, Info, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import type { Clock } from '../../platform/clock.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { payloadOf } from '../../platform/graphql/payload.js';
import { instantAt } from '../../platform/instant.js';
import type { Page } from '../../platform/paging/page.js';
import type { SessionPayloads } from '../sessions/session-payloads.js';
import { SessionPayload } from '../sessions/sessions.types.js';
import { PASSWORD_RULE } from '../users/passwords/password-rule.js';
import type { AcceptanceService, InvitationPreview } from './acceptance.service.js';
import { InvitationStatus, statusOf } from './invitation-status.js';
import type { InvitationsService } from './invitations.service.js';
import type { Invitation } from './invitations.table.js';
import {
  InvitationArgs,
  InvitationConnection,
  InvitationPayload,
  InvitationPreviewType,
  InvitationType,
  InviteUserInput,
} from './invitations.types.js';

const INVITATION_ID = about("The invitation's id.");
const TOKEN = about('The token from the link in the mail.');

interface Services {
  invitations: InvitationsService;
  acceptance: AcceptanceService;
  sessionPayloads: SessionPayloads;
  clock: Clock;
}

@Resolver(() => InvitationType)
export class InvitationsResolver {
  constructor(private readonly services: Services) {}

  @FieldResolver(() => InvitationStatus, about('What has become of it.'))
  status(@Root() invitation: Invitation): InvitationStatus {
    return statusOf(invitation, instantAt(this.services.clock()));
  }

  @Query(() => InvitationConnection, about('Needs `users:read`, or `access:read` on the group. Newest first.'))
  invitations(
    @Ctx('actor') actor: Actor,
    @Args(() => InvitationArgs) request: InvitationArgs,
  ): Promise<Page<Invitation>> {
    return this.services.invitations.list(actor, request);
  }

  @Query(
    () => InvitationPreviewType,
    nullable('Null unless the token works. It changes nothing, and is open to anyone.'),
  )
  invitationPreview(@Arg('token', () => String, TOKEN) token: string): Promise<InvitationPreview | null> {
    return this.services.acceptance.preview(token);
  }

  @Mutation(
    () => InvitationPayload,
    about('Mails an invitation. Needs `users:write`, or `access:manage` on its groups.'),
  )
  inviteUser(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => InviteUserInput, about('The invitation.')) input: InviteUserInput,
  ): Promise<InvitationPayload> {
    return payloadOf('invitation', this.services.invitations.invite(actor, input));
  }

  @Mutation(() => InvitationPayload, about('Mails a new link in place of the old one. Needs what `inviteUser` needs.'))
  resendInvitation(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, INVITATION_ID) id: string,
  ): Promise<InvitationPayload> {
    return payloadOf('invitation', this.services.invitations.resend(actor, id));
  }

  @Mutation(() => InvitationPayload, about('For its inviter, the managers of its groups, and `users:write`.'))
  revokeInvitation(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, INVITATION_ID) id: string,
  ): Promise<InvitationPayload> {
    return payloadOf('invitation', this.services.invitations.revoke(actor, id));
  }

  @Mutation(
    () => SessionPayload,
    about(
      'A new person may give a password, and is logged in. Someone who has an account calls it logged in, and gets no new tokens.',
    ),
  )
  acceptInvitation(
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Arg('token', () => String, TOKEN) token: string,
    @Arg('password', () => String, nullable(`For a new person. ${PASSWORD_RULE}`)) password?: string | null,
  ): Promise<SessionPayload> {
    const { acceptance, sessionPayloads } = this.services;
    const { actor } = context;
    return actor.identity.kind === 'user'
      ? payloadOf('user', acceptance.acceptAsUser(actor, token))
      : sessionPayloads.of(context, info, () => acceptance.logIn(actor, token, password));
  }
}
