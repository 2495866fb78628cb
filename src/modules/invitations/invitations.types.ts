import { ArgsType, Field, ID, InputType, ObjectType, registerEnumType } from 'type-graphql';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { InvitationPreview } from './acceptance.service.js';
import { InvitationStatus } from './invitation-status.js';
import { type InvitationInput, type InvitationRequest, MOST_OFFERED } from './invitations.service.js';
import type { Invitation } from './invitations.table.js';

registerEnumType(InvitationStatus, {
  name: 'InvitationStatus',
  description: 'What has become of an invitation.',
  valuesConfig: {
    PENDING: about('Its link works.'),
    ACCEPTED: about('It was accepted.'),
    REVOKED: about('It was revoked.'),
    EXPIRED: about('Its link has expired. It can be sent again.'),
  },
});

@ObjectType('Invitation', about('An offer, by mail, of an account and of groups and roles.'))
export class InvitationType implements Omit<Invitation, 'tokenHash'> {
  @Field(() => ID, about('Its id, which is not its token.'))
  id!: string;

  @Field(() => String, about('Who is invited.'))
  email!: string;

  @Field(() => [ID], about('The groups that they join.'))
  groupIds!: string[];

  @Field(() => [ID], about('The roles that they get, app-wide.'))
  roleIds!: string[];

  @Field(() => ID, about('The user or the API key that sent it last.'))
  inviterId!: string;

  @Field(() => ID, nullable('The user who accepted it.'))
  userId!: string | null;

  @Field(() => DateTime, about('When it was first sent.'))
  createdAt!: Instant;

  @Field(() => DateTime, about('When it was last sent.'))
  sentAt!: Instant;

  @Field(() => DateTime, about('When its link stops working.'))
  expiresAt!: Instant;

  @Field(() => DateTime, nullable('When it was accepted.'))
  acceptedAt!: Instant | null;

  @Field(() => DateTime, nullable('When it was revoked.'))
  revokedAt!: Instant | null;
}

@ObjectType(about('A page of invitations.'))
export class InvitationConnection extends connectionOf('Invitation', () => InvitationType) {}

@ObjectType(about('The result of a mutation of one invitation.'))
export class InvitationPayload extends DonePayload {
  @Field(() => InvitationType, nullable('The invitation as the mutation left it. Null when there are errors.'))
  invitation?: Invitation;
}

@ObjectType('InvitationPreview', about('What the page of an invitation needs to know.'))
export class InvitationPreviewType implements InvitationPreview {
  @Field(() => String, about('Who is invited.'))
  email!: string;

  @Field(() => Boolean, about('The address has an account, whose user must log in before they accept.'))
  needsLogin!: boolean;
}

@InputType(about('Whom to invite, and into what.'))
export class InviteUserInput implements InvitationInput {
  @Field(() => String, about('Where the invitation is mailed.'))
  email!: string;

  @Field(() => [ID], nullable(`Up to ${MOST_OFFERED} groups to which the caller could add a member.`))
  groupIds?: string[] | null;

  @Field(() => [ID], nullable(`Up to ${MOST_OFFERED} roles that the caller could grant app-wide.`))
  roleIds?: string[] | null;
}

@ArgsType()
export class InvitationArgs extends PageArgs implements InvitationRequest {
  @Field(() => ID, nullable('Only those into this group.'))
  groupId?: string | null;

  @Field(() => InvitationStatus, nullable('Only those with this status.'))
  status?: InvitationStatus | null;
}
