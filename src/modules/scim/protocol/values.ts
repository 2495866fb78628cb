import { isObject, type JsonObject } from '../../../platform/json-object.js';
import { inputMessages } from '../../../platform/messages/input.messages.js';
import { isStorable } from '../../../platform/validation.js';
import { scimMessages } from '../scim.messages.js';
import { findBelow, nameOf, type Path } from './paths.js';
import { badRequest, type ScimError } from './scim-error.js';

export type Scalar = string | boolean;

/** One value of a multi-valued attribute. */
export type Item = Record<string, Scalar>;

/** A resource or a part of one, under the schema's own spelling of the names. */
export interface Attributes {
  [name: string]: Scalar | Item[] | Attributes | undefined;
}

/** SCIM's names are the same in any case. */
export function fieldOf(object: JsonObject, name: string): unknown {
  const key = Object.keys(object).find((each) => each.toLowerCase() === name.toLowerCase());
  return key === undefined ? undefined : object[key];
}

export function textAt(attributes: Attributes, ...keys: string[]): string | null {
  const found = keys.reduce<unknown>((value, key) => (isObject(value) ? value[key] : undefined), attributes);
  return typeof found === 'string' ? found : null;
}

export function itemsAt(attributes: Attributes, name: string): Item[] {
  const found = attributes[name];
  return Array.isArray(found) ? found : [];
}

export function omit<Value>(object: Record<string, Value>, ...keys: string[]): Record<string, Value> {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

/** A copy with this value at the end of `keys`, or without one. A complex attribute goes with its last value. */
export function withValueAt(
  attributes: Attributes,
  [key = '', ...inner]: string[],
  value?: Attributes[string],
): Attributes {
  const current = attributes[key];
  const next = inner.length === 0 ? value : withValueAt(isObject(current) ? current : {}, inner, value);
  const isEmpty = next === undefined || (typeof next === 'object' && Object.keys(next).length === 0);
  return isEmpty ? omit(attributes, key) : { ...attributes, [key]: next };
}

/** An item that has only a label, a type or a rank says nothing. */
export const LABELS = ['type', 'primary', 'display'];

export function hasContent(item: Item): boolean {
  return Object.keys(item).some((key) => !LABELS.includes(key));
}

/** Entra sends "True" and "False". */
export function asBoolean(raw: unknown): boolean | undefined {
  if (typeof raw === 'string' && /^(true|false)$/i.test(raw)) return raw.toLowerCase() === 'true';
  return typeof raw === 'boolean' ? raw : undefined;
}

function wrongType(path: Path): ScimError {
  return badRequest('invalidValue', nameOf(path), scimMessages.wrongType(path.attribute.type));
}

/** Undefined for null and for empty text, which both mean that there is no value. */
export function readScalar(path: Path, raw: unknown): Scalar | undefined {
  if (raw == null || raw === '') return undefined;
  const value = path.attribute.type === 'boolean' ? asBoolean(raw) : typeof raw === 'string' ? raw : undefined;
  if (value === undefined) throw wrongType(path);
  if (typeof value === 'string' && !isStorable(value))
    throw badRequest('invalidValue', nameOf(path), inputMessages.unusableCharacters);
  return value;
}

/** Entra sends a `manager` as its bare id, or in a list of one. */
export function readObject(path: Path, raw: unknown): JsonObject {
  const single: unknown = Array.isArray(raw) && raw.length === 1 ? raw[0] : raw;
  if (isObject(single)) return single;
  if (typeof single === 'string' && findBelow(path, 'value')) return { value: single };
  throw wrongType(path);
}

/** It leaves out the sub-attributes that the schema does not have. */
export function readItem(path: Path, raw: unknown): Item {
  const item: Item = {};
  for (const [name, given] of Object.entries(readObject(path, raw))) {
    const part = findBelow(path, name);
    const value = part ? readScalar(part, given) : undefined;
    if (part && value !== undefined) item[part.attribute.name] = value;
  }
  return item;
}

export function readItems(path: Path, raw: unknown): Item[] {
  return raw == null ? [] : [raw].flat().map((each) => readItem(path, each));
}
