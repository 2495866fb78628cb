import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payload, payloadOf } from '../../platform/graphql/payload.js';
import type { Page } from '../../platform/paging/page.js';
import { CreateApplicationInput, UpdateApplicationInput } from './applications.inputs.js';
import type { ApplicationsService } from './applications.service.js';
import type { Application } from './applications.table.js';
import {
  ApplicationConnection,
  ApplicationPayload,
  ApplicationsArgs,
  ApplicationType,
  CreateApplicationPayload,
} from './applications.types.js';

const APPLICATION_ID = about("The application's id.");
const NEEDS = "Needs `applications:manage`, and the application's scopes and permissions.";

@Resolver()
export class ApplicationsResolver {
  constructor(private readonly services: { applications: ApplicationsService }) {}

  @Query(() => ApplicationConnection, about('Needs `applications:manage`. Newest first.'))
  applications(
    @Ctx('actor') actor: Actor,
    @Args(() => ApplicationsArgs) request: ApplicationsArgs,
  ): Promise<Page<Application>> {
    return this.services.applications.list(actor, request);
  }

  @Query(() => ApplicationType, nullable('Needs `applications:manage`.'))
  application(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, APPLICATION_ID) id: string,
  ): Promise<Application | null> {
    return this.services.applications.byId(actor, id);
  }

  @Mutation(() => CreateApplicationPayload, about(NEEDS))
  createApplication(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateApplicationInput, about('The new application.')) input: CreateApplicationInput,
  ): Promise<CreateApplicationPayload> {
    return payload(this.services.applications.create(actor, input));
  }

  @Mutation(() => ApplicationPayload, about(NEEDS))
  updateApplication(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, APPLICATION_ID) id: string,
    @Arg('input', () => UpdateApplicationInput, about('What to change.')) input: UpdateApplicationInput,
  ): Promise<ApplicationPayload> {
    return payloadOf('application', this.services.applications.update(actor, id, input));
  }

  @Mutation(() => CreateApplicationPayload, about(`${NEEDS} The former secret stops working at once.`))
  renewApplicationSecret(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, APPLICATION_ID) id: string,
  ): Promise<CreateApplicationPayload> {
    return payload(this.services.applications.renewSecret(actor, id));
  }

  @Mutation(() => DonePayload, about(`${NEEDS} Its consents and tokens go too.`))
  deleteApplication(@Ctx('actor') actor: Actor, @Arg('id', () => ID, APPLICATION_ID) id: string): Promise<DonePayload> {
    return done(this.services.applications.delete(actor, id));
  }
}
