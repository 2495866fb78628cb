import { Field, InputType } from 'type-graphql';
import { about, nullable } from '../../platform/graphql/describe.js';
import { MAX_NAME } from '../access/access-rules.js';
import type { ApplicationInput, ApplicationPatch } from './application-rules.js';
import { IdTokenAlgorithm } from './applications.table.js';
import { FIELDS } from './applications.types.js';
import { MAX_URIS } from './redirect-uris.js';

const NAME = `${FIELDS.name} At most ${MAX_NAME} characters.`;
const REDIRECT_URIS = `${FIELDS.redirectUris} At most ${MAX_URIS}.`;
const HELD = 'The caller has to hold each.';

@InputType()
class OptionalApplicationFields implements ApplicationPatch {
  @Field(() => [String], nullable(`${FIELDS.postLogoutRedirectUris} At most ${MAX_URIS}.`))
  postLogoutRedirectUris?: string[] | null;

  @Field(() => String, nullable(FIELDS.backchannelLogoutUrl))
  backchannelLogoutUrl?: string | null;

  @Field(() => [String], nullable(`${FIELDS.scopes} ${HELD}`))
  scopes?: string[] | null;

  @Field(() => [String], nullable(`${FIELDS.permissions} ${HELD}`))
  permissions?: string[] | null;

  @Field(() => IdTokenAlgorithm, nullable(`${FIELDS.idTokenAlgorithm} RS256 by default.`))
  idTokenAlgorithm?: IdTokenAlgorithm | null;

  @Field(() => Boolean, nullable(`${FIELDS.isTrusted} It takes \`users:read\`. False by default.`))
  isTrusted?: boolean | null;

  @Field(() => Boolean, nullable(`${FIELDS.requiresPkce} True by default.`))
  requiresPkce?: boolean | null;

  @Field(() => Boolean, nullable(`${FIELDS.hasDeviceFlow} True by default.`))
  hasDeviceFlow?: boolean | null;

  @Field(() => Boolean, nullable(`${FIELDS.isEnabled} True by default.`))
  isEnabled?: boolean | null;
}

@InputType(about('A new application.'))
export class CreateApplicationInput extends OptionalApplicationFields implements ApplicationInput {
  @Field(() => String, about(NAME))
  name!: string;

  @Field(() => [String], about(REDIRECT_URIS))
  redirectUris!: string[];

  @Field(() => Boolean, nullable(`${FIELDS.isPublic} False by default, and it cannot be changed.`))
  isPublic?: boolean | null;
}

@InputType(about('A change to an application. An omitted field stays as it is, and null puts its default back.'))
export class UpdateApplicationInput extends OptionalApplicationFields implements ApplicationPatch {
  @Field(() => String, nullable(NAME))
  name?: string | null;

  @Field(() => [String], nullable(REDIRECT_URIS))
  redirectUris?: string[] | null;
}
