import { Arg, Ctx, Field, ID, ObjectType, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about } from '../../platform/graphql/describe.js';
import { Price } from '../../platform/graphql/price.js';
import { MAX_NAMED, type Named, type Names } from './names.service.js';

@ObjectType('Named', about('What an id stands for.'))
class NamedType implements Named {
  @Field(() => ID, about('The id that was asked about.'))
  id!: string;

  @Field(() => String, about('The GraphQL type of the thing, such as `User`, `Group` or `ApiKey`.'))
  typeName!: string;

  @Field(() => String, about('What to call it.'))
  @Price({ cost: 4 })
  name!: string;
}

@Resolver()
export class NamesResolver {
  constructor(private readonly services: { names: Names }) {}

  @Query(
    () => [NamedType],
    about(
      'Names for the ids in audit events and changes. It leaves out what is gone, and what the caller may not see.',
    ),
  )
  @Price({ cost: 500, items: MAX_NAMED })
  names(
    @Ctx('actor') actor: Actor,
    @Arg('ids', () => [ID], about(`At most ${MAX_NAMED}.`)) ids: string[],
  ): Promise<Named[]> {
    return this.services.names.of(actor, ids);
  }
}
