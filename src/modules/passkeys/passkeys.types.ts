import { Field, ID, ObjectType } from 'type-graphql';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { Json } from '../../platform/graphql/json.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { Passkey } from './passkeys.table.js';

@ObjectType('Passkey', about("A key on a user's device or in their password manager, with which they log in."))
export class PasskeyType {
  @Field(() => ID, about("Rollcall's id for it."))
  id!: string;

  @Field(() => String, about('What the user calls it.'))
  name!: string;

  @Field(() => DateTime, about('When it was added.'))
  createdAt!: Instant;

  @Field(() => DateTime, nullable('When it was last used, to log in or for a proof.'))
  lastUsedAt!: Instant | null;
}

@ObjectType(about('The result of adding or renaming a passkey.'))
export class PasskeyPayload extends DonePayload {
  @Field(() => PasskeyType, nullable('The passkey as it is now.'))
  passkey?: Passkey;
}

@ObjectType(about('What the browser needs to make or use a passkey.'))
export class PasskeyOptionsPayload extends DonePayload {
  @Field(() => Json, nullable("In WebAuthn's JSON form. Good for one answer, for ten minutes."))
  options?: object;
}
