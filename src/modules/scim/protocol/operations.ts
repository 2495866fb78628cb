import { isObject, type JsonObject } from '../../../platform/json-object.js';
import { inputMessages } from '../../../platform/messages/input.messages.js';
import { SCIM_LIMITS } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import { parseTarget, wholeTarget, type Target } from './filter-parser.js';
import { comparisonsIn } from './filter.js';
import { findBelow, findPath, nameOf } from './paths.js';
import type { ResourceType } from './schema.js';
import { badRequest } from './scim-error.js';
import { fieldOf, readObject } from './values.js';

const OPS = ['add', 'replace', 'remove'] as const;

type Op = (typeof OPS)[number];

/** One step of a write. Its value is as the client sent it. */
export interface Operation extends Target {
  op: Op;
  value: unknown;
}

/** A whole resource, as in POST and PUT, or the operations of a PATCH. */
export interface Write {
  isWhole: boolean;
  operations: Operation[];
}

function isReadOnly({ path, part = path }: Target): boolean {
  return part.attribute.mutability === 'readOnly';
}

/** Splits up a complex value, so that the sub-attributes which it does not name stay as they are. */
function stepsOf(op: Op, target: Target, value: unknown): Operation[] {
  const { path } = target;
  const { type, multiValued } = path.attribute;
  if (op === 'remove' || type !== 'complex' || multiValued) return [{ ...target, op, value }];
  if (value === null || value === '') return [{ ...target, op: 'remove', value: undefined }];
  return stepsOfEach(op, readObject(path, value), (name) => {
    const inner = findBelow(path, name);
    return inner && { path: inner };
  });
}

/** Clients send back what they have read, such as `id` and `meta`, and attributes of their own. Both are passed over. */
function stepsOfEach(op: Op, values: JsonObject, targetOf: (key: string) => Target | null): Operation[] {
  return Object.entries(values).flatMap(([key, value]) => {
    const target = targetOf(key);
    return target && !isReadOnly(target) ? stepsOf(op, target, value) : [];
  });
}

/** Entra uses whole paths as keys. */
function stepsOfResource(type: ResourceType, op: Op, values: JsonObject): Operation[] {
  return stepsOfEach(op, values, (key) => {
    if (key.includes('[')) return parseTarget(type, key);
    const path = findPath(type, key);
    return path && wholeTarget(path);
  });
}

function readOperation(type: ResourceType, raw: unknown): Operation[] {
  const [name, path, value] = ['op', 'path', 'value'].map((key) => (isObject(raw) ? fieldOf(raw, key) : undefined));
  const op = OPS.find((each) => typeof name === 'string' && each === name.toLowerCase());
  if (!op) throw badRequest('invalidSyntax', 'Operations', scimMessages.malformedOperations);
  if (op !== 'remove' && value === undefined) throw badRequest('invalidValue', 'value', inputMessages.required);

  if (path == null || path === '') {
    if (op === 'remove') throw badRequest('noTarget', 'path', inputMessages.required);
    if (!isObject(value)) throw badRequest('invalidValue', 'value', scimMessages.wrongType('complex'));
    return stepsOfResource(type, op, value);
  }
  if (typeof path !== 'string') throw badRequest('invalidPath', 'path', scimMessages.wrongType('string'));
  const target = parseTarget(type, path);
  if (target && isReadOnly(target)) throw badRequest('mutability', nameOf(target.path), scimMessages.notChangeable);
  return target ? stepsOf(op, target, value) : [];
}

function requireFew(count: number): void {
  if (count > SCIM_LIMITS.operations)
    throw badRequest('invalidValue', 'Operations', inputMessages.tooMany(SCIM_LIMITS.operations));
}

/** Each comparison of a filter is made with every item of its list, so it counts as an operation. */
function withinLimit(operations: Operation[]): Operation[] {
  requireFew(operations.reduce((sum, { filter }) => sum + (filter ? comparisonsIn(filter) : 1), 0));
  return operations;
}

export function readPatch(type: ResourceType, body: JsonObject): Write {
  const given = fieldOf(body, 'Operations');
  if (!Array.isArray(given) || given.length === 0)
    throw badRequest('invalidSyntax', 'Operations', scimMessages.malformedOperations);
  requireFew(given.length);
  return { isWhole: false, operations: withinLimit(given.flatMap((raw) => readOperation(type, raw))) };
}

export function readResource(type: ResourceType, body: JsonObject): Write {
  return { isWhole: true, operations: withinLimit(stepsOfResource(type, 'replace', body)) };
}

/** Takes out the operations on an attribute that is not stored with the others. */
export function setApart({ isWhole, operations }: Write, name: string): [theirs: Operation[], rest: Write] {
  const isTheirs = ({ path }: Operation): boolean => nameOf(path) === name;
  return [operations.filter(isTheirs), { isWhole, operations: operations.filter((each) => !isTheirs(each)) }];
}
