import { Ctx, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about } from '../../platform/graphql/describe.js';
import { Price } from '../../platform/graphql/price.js';
import type { PersonalDataService } from './personal-data.service.js';

@Resolver()
export class PersonalDataResolver {
  constructor(private readonly services: { personalData: PersonalDataService }) {}

  @Query(
    () => String,
    about('Everything stored about the caller, apart from secrets and their hashes, as a JSON document.'),
  )
  // Over half the limit on cost, so that an operation can select it only once.
  @Price({ cost: 30_000 })
  personalData(@Ctx('actor') actor: Actor): Promise<string> {
    return this.services.personalData.collect(actor);
  }
}
