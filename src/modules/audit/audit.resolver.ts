import { Args, ArgsType, Ctx, Field, ID, ObjectType, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { openEnum } from '../../platform/graphql/open-enum.js';
import type { Instant } from '../../platform/instant.js';
import type { Page } from '../../platform/paging/page.js';
import type { AuditEvent, AuditRequest, AuditService } from './audit.service.js';

export const AuditActionEnum = openEnum('AuditAction', 'What an audit event records. Later releases may add values.');

@ObjectType(about('One fact about an audit event.'))
class AuditDetail {
  @Field(() => String, about('Such as `roleId` or `reason`.'))
  name!: string;

  @Field(() => String, about('Never a secret.'))
  value!: string;
}

@ObjectType('AuditEvent', about('An entry of the audit log: something that matters for security.'))
class AuditEventType {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => AuditActionEnum.type, about('What happened.'))
  action!: string;

  @Field(() => ID, nullable('The user or API key that did it. Null for a stranger and for Rollcall itself.'))
  actorId!: string | null;

  @Field(() => ID, nullable('The user, group, role, key or webhook that it happened to.'))
  subjectId!: string | null;

  @Field(() => String, nullable("The caller's IP address."))
  address!: string | null;

  @Field(() => String, nullable('The X-Request-Id of the request.'))
  requestId!: string | null;

  @Field(() => DateTime, about('When it happened.'))
  createdAt!: Instant;

  @Field(() => [AuditDetail], { ...about('What else is known.'), name: 'details' })
  detailList(@Root() event: AuditEvent): AuditDetail[] {
    return Object.entries(event.details).map(([name, value]) => ({ name, value }));
  }
}

@ObjectType(about('A page of audit events.'))
class AuditEventConnection extends connectionOf('AuditEvent', () => AuditEventType) {}

@ArgsType()
class AuditArgs extends PageArgs implements AuditRequest {
  @Field(() => [AuditActionEnum.type], nullable('Only these actions.'))
  actions?: string[] | null;

  @Field(() => ID, nullable('Only what this user or API key did.'))
  actorId?: string | null;

  @Field(() => ID, nullable('Only what happened to this subject.'))
  subjectId?: string | null;

  @Field(() => ID, nullable('Only the audit events whose actor or subject has this id.'))
  involvedId?: string | null;

  @Field(() => DateTime, nullable('Only what happened at this time or later.'))
  since?: string | null;

  @Field(() => DateTime, nullable('Only what happened before this time.'))
  until?: string | null;
}

@Resolver()
export class AuditResolver {
  constructor(private readonly services: { audit: AuditService }) {}

  @Query(() => AuditEventConnection, about('Needs `audit:read`. Newest first.'))
  auditEvents(@Ctx('actor') actor: Actor, @Args(() => AuditArgs) request: AuditArgs): Promise<Page<AuditEvent>> {
    return this.services.audit.list(actor, request);
  }
}
