import { Arg, Ctx, Field, ID, InputType, Int, Mutation, ObjectType, registerEnumType, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload, payload } from '../../platform/graphql/payload.js';
import { Price, type Length } from '../../platform/graphql/price.js';
import { CreateUserInput } from '../users/users.inputs.js';
import { OnConflict } from './conflicts.js';
import { MAX_IMPORT_AT_ONCE, type ImportService } from './import.service.js';
import type { ImportInput } from './imported-user.js';

registerEnumType(OnConflict, {
  name: 'OnConflict',
  description: 'What to do with an imported user who is already there.',
  valuesConfig: {
    SKIP: about('Leave the stored user as it is.'),
    UPDATE: about('Set the given fields on the stored user.'),
    FAIL: about('Import nothing, and answer TAKEN.'),
  },
});

@InputType(about('A user from another system. An email or a username is required.'))
class ImportUserInput extends CreateUserInput implements ImportInput {
  @Field(() => ID, nullable('A UUID is kept. Any other id becomes `externalId`.'))
  id?: string | null;

  @Field(() => String, nullable('The id in the other system.'))
  externalId?: string | null;

  @Field(() => String, nullable('An https URL.'))
  avatarUrl?: string | null;

  @Field(
    () => String,
    nullable('A plain password, or a hash as in `passwordHash`. What looks like another hash is refused.'),
  )
  override password?: string | null;

  @Field(
    () => String,
    nullable('A plain password, whatever it looks like. Not together with `password` or `passwordHash`.'),
  )
  plainPassword?: string | null;

  @Field(
    () => String,
    nullable('A hash from another product, such as bcrypt, Argon2 or PBKDF2. Not together with `password`.'),
  )
  passwordHash?: string | null;

  @Field(() => DateTime, nullable('Now, if omitted.'))
  createdAt?: string | null;
}

@ObjectType(about('The result of an import. With any error, nothing is imported and the counts are null.'))
class ImportUsersPayload extends DonePayload {
  @Field(() => Int, nullable('How many users are new.'))
  created?: number;

  @Field(() => Int, nullable('How many stored users changed.'))
  updated?: number;

  @Field(() => Int, nullable('How many were already there, and stay as they were.'))
  skipped?: number;
}

/** The list of errors is priced as two for each row, so that a query cannot cheaply select it over and over. */
const errorsOfRows: Length = (argument) => 2 * Math.min([argument('users')].flat().length, MAX_IMPORT_AT_ONCE);

@Resolver()
export class ImportResolver {
  constructor(private readonly services: { imports: ImportService }) {}

  @Mutation(
    () => ImportUsersPayload,
    about('Needs `users:write`. All or nothing; errors name fields such as `users.3.email`.'),
  )
  @Price({ length: errorsOfRows })
  importUsers(
    @Ctx('actor') actor: Actor,
    @Arg('users', () => [ImportUserInput], about(`At most ${MAX_IMPORT_AT_ONCE}.`)) users: ImportUserInput[],
    @Arg('onConflict', () => OnConflict, nullable('SKIP, if omitted.')) onConflict?: OnConflict | null,
  ): Promise<ImportUsersPayload> {
    return payload(this.services.imports.importUsers(actor, users, onConflict ?? null));
  }
}
