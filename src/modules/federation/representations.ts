import { ApiError } from '../../platform/errors.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { accept, Refusal, required } from '../../platform/validation.js';
import type { EntityType, EntityTypes } from './entity-types.js';
import { federationMessages } from './federation.messages.js';

/** As many as a loader reads in one statement. */
export const MAX_REPRESENTATIONS = 1000;

/** How a gateway names an entity. It can be any JSON until it has been accepted. */
interface Representation {
  __typename?: unknown;
  id?: unknown;
}

/** Whether the text is a UUID is left to the entity's query, which may check the permission first. */
const idRule = required((raw: unknown) => (typeof raw === 'string' ? raw : new Refusal(inputMessages.malformedId)));

export function checkCount(representations: readonly unknown[]): void {
  const maximum = MAX_REPRESENTATIONS;
  if (representations.length <= maximum) return;
  throw new ApiError('LIMIT_EXCEEDED', federationMessages.tooManyRepresentations(maximum), {
    limit: 'representations',
    maximum,
  });
}

export function entityTypeOf(representation: unknown, entityTypes: EntityTypes): EntityType | undefined {
  const name = (representation as Representation | null | undefined)?.__typename;
  return typeof name === 'string' ? entityTypes.get(name) : undefined;
}

export function acceptRepresentation(representation: unknown, entityTypes: EntityTypes): EntityType & { id: string } {
  if (typeof representation !== 'object' || representation === null || Array.isArray(representation))
    throw new ApiError('BAD_USER_INPUT', federationMessages.malformedRepresentation);
  const { __typename: entityType, id } = accept({
    __typename:
      entityTypeOf(representation, entityTypes) ??
      new Refusal(federationMessages.unknownEntityType([...entityTypes.keys()].join(', '))),
    id: idRule((representation as Representation).id),
  });
  return { ...entityType, id };
}
