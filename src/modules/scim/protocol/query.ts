import type { JsonObject } from '../../../platform/json-object.js';
import { inputMessages } from '../../../platform/messages/input.messages.js';
import { SCIM_LIMITS } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import { parseFilter } from './filter-parser.js';
import type { Filter } from './filter.js';
import type { ResourceType } from './schema.js';
import { badRequest } from './scim-error.js';
import { Selection } from './selection.js';
import { fieldOf } from './values.js';

const DEFAULT_PAGE_SIZE = 100;

export interface Query {
  filter: Filter | null;
  /** The first resource is number 1. */
  startIndex: number;
  count: number;
  selection: Selection;
}

/** A number out of range counts as the nearest one within it, as the RFC asks. */
function wholeNumber(parameters: JsonObject, name: string, fallback: number, least: number, most: number): number {
  const given = fieldOf(parameters, name) ?? '';
  if (given === '') return fallback;
  const isWhole = typeof given === 'string' ? /^[+-]?\d+$/.test(given) : Number.isInteger(given);
  if (!isWhole) throw badRequest('invalidValue', name, scimMessages.wrongType('integer'));
  return Math.min(Math.max(Number(given), least), most);
}

function names(parameters: JsonObject, name: string): string[] {
  const given = [fieldOf(parameters, name) ?? []].flat().flatMap((each: unknown) => {
    if (typeof each !== 'string') throw badRequest('invalidValue', name, scimMessages.wrongType('string'));
    return each.split(',').flatMap((part) => part.trim() || []);
  });
  if (given.length <= SCIM_LIMITS.selectedNames) return given;
  throw badRequest('invalidValue', name, inputMessages.tooMany(SCIM_LIMITS.selectedNames));
}

export function readSelection(type: ResourceType, parameters: JsonObject): Selection {
  return new Selection(type, names(parameters, 'attributes'), names(parameters, 'excludedAttributes'));
}

/** From the parameters of a URL, or from the body of a search. */
export function readQuery(type: ResourceType, parameters: JsonObject): Query {
  const filter = fieldOf(parameters, 'filter') ?? null;
  if (filter !== null && typeof filter !== 'string')
    throw badRequest('invalidFilter', 'filter', scimMessages.wrongType('string'));
  return {
    filter: filter === null ? null : parseFilter(type, filter),
    startIndex: wholeNumber(parameters, 'startIndex', 1, 1, Number.MAX_SAFE_INTEGER),
    count: wholeNumber(parameters, 'count', DEFAULT_PAGE_SIZE, 0, SCIM_LIMITS.pageSize),
    selection: readSelection(type, parameters),
  };
}

/** A first page that is not full has all there is, so nothing needs counting. */
export async function totalOf(
  { startIndex, count }: Query,
  found: number,
  countAll: () => Promise<number>,
): Promise<number> {
  return startIndex === 1 && found < count ? found : countAll();
}

export function listResponse(resources: object[], totalResults = resources.length, startIndex = 1): JsonObject {
  return {
    schemas: ['urn:ietf:params:scim:api:messages:2.0:ListResponse'],
    totalResults,
    startIndex,
    itemsPerPage: resources.length,
    Resources: resources,
  };
}
